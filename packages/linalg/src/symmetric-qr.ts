// The symmetric QR algorithm (Golub and Van Loan 2013, section 8.3). The one library that has it is 69 KB which
// cannot be shaken out, a fifth of a log-GARCH bundle.

/** Writes m ← m − v pᵀ − p vᵀ for the reflection I − 2 v vᵀ of a symmetric m, whose v is 0 before `from`. */
function reflectBoth(m: Float64Array, n: number, v: Float64Array, from: number): void {
  const p = new Float64Array(n);
  let along = 0;
  for (let i = from - 1; i < n; i++) {
    for (let j = from; j < n; j++) p[i] += 2 * m[i * n + j] * v[j];
    along += p[i] * v[i];
  }
  for (let i = from; i < n; i++) p[i] -= along * v[i];
  for (let i = from - 1; i < n; i++)
    for (let j = from - 1; j < n; j++) m[i * n + j] -= v[i] * p[j] + p[i] * v[j];
}

/** Reflects m to tridiagonal form, and the rows of `basis` with it. */
function tridiagonalize(m: Float64Array, basis: Float64Array, n: number): void {
  for (let k = 1; k < n - 1; k++) {
    const v = m.slice((k - 1) * n, k * n).fill(0, 0, k);
    if (v.subarray(k + 1).every((entry) => entry === 0)) continue;
    v[k] += (v[k] < 0 ? -1 : 1) * Math.hypot(...v);
    const length = Math.hypot(...v);
    for (let i = k; i < n; i++) v[i] /= length;
    reflectBoth(m, n, v, k);
    const shares = new Float64Array(n);
    for (let i = k; i < n; i++) for (let j = 0; j < n; j++) shares[j] += 2 * v[i] * basis[i * n + j];
    for (let i = k; i < n; i++) for (let j = 0; j < n; j++) basis[i * n + j] -= v[i] * shares[j];
  }
}

/** One step with Wilkinson's shift on the block from `first` to `last`. `off[k]` joins k and k + 1. */
function chase(
  diagonal: Float64Array,
  off: Float64Array,
  basis: Float64Array,
  first: number,
  last: number,
): void {
  const n = diagonal.length;
  const half = (diagonal[last - 1] - diagonal[last]) / 2;
  const corner = off[last - 1];
  const shift = diagonal[last] - corner * (corner / (half + (half < 0 ? -1 : 1) * Math.hypot(half, corner)));
  for (let k = first, x = diagonal[first] - shift, bulge = off[first]; k < last; k++) {
    const radius = Math.hypot(x, bulge);
    const c = radius === 0 ? 1 : x / radius;
    const s = radius === 0 ? 0 : bulge / radius;
    if (k > first) off[k - 1] = radius;
    const turn = s * (diagonal[k + 1] - diagonal[k]) + 2 * c * off[k];
    diagonal[k] += s * turn;
    diagonal[k + 1] -= s * turn;
    x = off[k] = c * turn - off[k];
    if (k + 1 < last) {
      bulge = s * off[k + 1];
      off[k + 1] *= c;
    }
    for (let j = k * n; j < (k + 1) * n; j++) {
      const upper = basis[j];
      basis[j] = c * upper + s * basis[j + n];
      basis[j + n] = c * basis[j + n] - s * upper;
    }
  }
}

/** The eigenvalues of a symmetric m with entries of order 1, in no order, and a row of `basis` for each. It overwrites m. */
export function symmetricQr(m: Float64Array, n: number): { values: Float64Array; basis: Float64Array } {
  const basis = new Float64Array(n * n);
  for (let i = 0; i < n; i++) basis[i * n + i] = 1;
  tridiagonalize(m, basis, n);
  const values = Float64Array.from({ length: n }, (_, i) => m[i * n + i]);
  const off = values.map((_, i) => (i < n - 1 ? m[i * n + i + 1] : 0));
  const isSplit = (k: number): boolean =>
    Math.abs(off[k]) <= Number.EPSILON * (Math.abs(values[k]) + Math.abs(values[k + 1])) + 1e-150;
  for (let last = n - 1, steps = 0; last > 0;) {
    let first = last;
    while (first > 0 && !isSplit(first - 1)) first--;
    if (first === last) last--;
    else if (steps++ < 100 * n) chase(values, off, basis, first, last);
    else throw new RangeError('The eigenvalues did not converge.');
  }
  return { values, basis };
}
