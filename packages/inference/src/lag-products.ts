/** Σ (x_t − centre) over from ≤ t < to. */
function sum(x: Float64Array, from: number, to: number, centre = 0): number {
  let total = 0;
  for (let t = from; t < to; t++) total += x[t] - centre;
  return total;
}

/** Σ (x_t − centre)(x_{t−lag} − centre) over from ≤ t < to. */
function products(x: Float64Array, centre: number, lag: number, from: number, to: number): number {
  let total = 0;
  for (let t = from; t < to; t++) total += (x[t] - centre) * (x[t - lag] - centre);
  return total;
}

/**
 * The centred cross-products of (x_t, x_{t−1}, …, x_{t−lags}) over t ≥ lags, as a flat square matrix.
 * It needs more than 2 · lags values.
 *
 * The entries of one diagonal share all but a few rows at each end, so the shared part is summed once. The ends are
 * added to it, never subtracted from a total, which an outlier there would leave without digits.
 */
export function lagProducts(x: Float64Array, lags: number): Float64Array {
  const size = lags + 1;
  const rows = x.length - lags;
  const centre = sum(x, lags, rows) / (rows - lags);
  const sharedSum = sum(x, lags, rows, centre);
  const sums = Float64Array.from(
    { length: size },
    (_, i) => sharedSum + (sum(x, lags - i, lags) + sum(x, rows, x.length - i) - lags * centre),
  );
  const matrix = new Float64Array(size * size);
  for (let gap = 0; gap <= lags; gap++) {
    const shared = products(x, centre, gap, lags, rows);
    for (let i = 0, j = gap; j <= lags; i++, j++) {
      const ends = products(x, centre, gap, lags - i, lags) + products(x, centre, gap, rows, x.length - i);
      matrix[i * size + j] = matrix[j * size + i] = shared + ends - (sums[i] * sums[j]) / rows;
    }
  }
  return matrix;
}
