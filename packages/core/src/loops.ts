// Each of these is one loop and nothing after it. V8 compiles a long loop before the code that follows has ever
// run, and a function that goes on from one then falls back to the interpreter on each of its first few hundred calls.

/** How many values are not NaN. */
export function countPresent(values: ArrayLike<number>): number {
  let count = 0;
  for (let t = 0; t < values.length; t++) if (values[t] === values[t]) count++;
  return count;
}

/** The sum of the values that are not NaN. */
export function sumPresent(values: ArrayLike<number>): number {
  let sum = 0;
  for (let t = 0; t < values.length; t++) if (values[t] === values[t]) sum += values[t];
  return sum;
}

/** The mean of the values that are not NaN. */
export function meanPresent(values: ArrayLike<number>): number {
  return sumPresent(values) / countPresent(values);
}

/** The largest |value − centre|, passing over NaN; 0 if there is none. */
export function largestDistance(values: ArrayLike<number>, centre: number): number {
  let largest = 0;
  for (let t = 0; t < values.length; t++) {
    const distance = Math.abs(values[t] - centre);
    if (distance > largest) largest = distance;
  }
  return largest;
}
