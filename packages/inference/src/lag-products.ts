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

/** `products` at each lag up to `lags`. Four sums run side by side, as one alone would wait on each of its additions. */
function productsByLag(x: Float64Array, centre: number, lags: number, to: number): Float64Array {
  const totals = new Float64Array(lags + 1);
  if (lags < 3) return totals.map((_, lag) => products(x, centre, lag, lags, to));
  for (let next = 0; next <= lags; next += 4) {
    const lag = Math.min(next, lags - 3);
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    let second = x[lags - lag - 1] - centre;
    let third = x[lags - lag - 2] - centre;
    let fourth = x[lags - lag - 3] - centre;
    for (let t = lags; t < to; t++) {
      const now = x[t] - centre;
      const first = x[t - lag] - centre;
      a += now * first;
      b += now * second;
      c += now * third;
      d += now * fourth;
      fourth = third;
      third = second;
      second = first;
    }
    totals.set([a, b, c, d], lag);
  }
  return totals;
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
  const shared = productsByLag(x, centre, lags, rows);
  for (let gap = 0; gap <= lags; gap++) {
    for (let i = 0, j = gap; j <= lags; i++, j++) {
      const ends = products(x, centre, gap, lags - i, lags) + products(x, centre, gap, rows, x.length - i);
      matrix[i * size + j] = matrix[j * size + i] = shared[gap] + ends - (sums[i] * sums[j]) / rows;
    }
  }
  return matrix;
}
