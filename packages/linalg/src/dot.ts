/** Σ a_t b_{t−lag}. Four partial sums let the processor overlap the additions. */
export function dot(a: Float64Array, b: Float64Array, lag = 0): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let t = lag;
  for (; t + 3 < a.length; t += 4) {
    const s = t - lag;
    first += a[t] * b[s];
    second += a[t + 1] * b[s + 1];
    third += a[t + 2] * b[s + 2];
    fourth += a[t + 3] * b[s + 3];
  }
  for (; t < a.length; t++) first += a[t] * b[t - lag];
  return first + second + (third + fourth);
}
