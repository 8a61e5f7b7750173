/** How many observations on each side make up the surroundings of one. */
export const NEAR = 20;

/** The median of the distinct sizes other than 0, so that neither zeros nor a repeated code can take it over. */
function distinctMedian(sizes: Float64Array): number {
  sizes.sort();
  let count = 0;
  for (let i = 0, last = 0; i < sizes.length; i++) if (sizes[i] > last) last = sizes[count++] = sizes[i];
  return count === 0 ? 0 : sizes[(count - 1) >> 1];
}

/** The usual size of a return, from about a hundred spread over the series; 0 if none moves. */
export function usualSize(returns: Float64Array): number {
  const count = Math.min(returns.length, 101);
  const sizes = new Float64Array(count);
  // Steps of the golden ratio cover the series evenly, and fall in with no week or day.
  for (let i = 0; i < count; i++) {
    const t = count === returns.length ? i : Math.floor(((i * 0.6180339887) % 1) * returns.length);
    sizes[i] = Math.abs(returns[t]);
  }
  return distinctMedian(sizes) || distinctMedian(returns.map(Math.abs));
}

/** The usual size of the returns around a row, leaving out those of `limit` or more. */
export function sizeAround(returns: Float64Array, row: number, limit: number): number {
  const around = returns.subarray(Math.max(0, row - NEAR), row + NEAR + 1);
  return distinctMedian(around.map((value) => (Math.abs(value) < limit ? Math.abs(value) : 0)));
}
