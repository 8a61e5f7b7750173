/** The k-th smallest of `values`, from 0 (Hoare 1961). It reorders them, so that none before k is larger and none after it smaller. */
export function select(values: Float64Array, k: number): number {
  let left = 0;
  let right = values.length - 1;
  while (left < right) {
    const pivot = values[k];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (pivot < values[j]) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < k) left = i;
    if (k < i) right = j;
  }
  return values[k];
}

function smallestFrom(values: Float64Array, start: number): number {
  let smallest = values[start];
  for (let i = start + 1; i < values.length; i++) if (values[i] < smallest) smallest = values[i];
  return smallest;
}

/** x_⌊h⌋ + (h − ⌊h⌋)(x_⌊h⌋+1 − x_⌊h⌋) with h = (n − 1) p: type 7 of Hyndman and Fan (1996). It reorders `values`. */
export function selectQuantile(values: Float64Array, p: number): number {
  const h = (values.length - 1) * p;
  const k = Math.floor(h);
  const low = select(values, k);
  return h === k ? low : low + (h - k) * (smallestFrom(values, k + 1) - low);
}

/** The mean of the values at or below a limit. */
export function meanUpTo(values: Float64Array, limit: number): number {
  let sum = 0;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (values[i] > limit) continue;
    sum += values[i];
    count++;
  }
  return sum / count;
}

/** A new outcome falls below the k-th of n draws with the chance k / (n + 1), so it falls below this rank with the chance p. */
export const rankOf = (p: number, n: number): number => Math.max(0, ((n + 1) * p - 1) / (n - 1));
