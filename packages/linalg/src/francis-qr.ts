export interface Complex {
  re: number;
  im: number;
}

const MAX_SWEEPS = 1000;

/** H ← P H P on rows and columns `low` to `high`, where P reflects `v`, placed from index `at`, onto its first axis. */
function reflect(h: Float64Array, n: number, v: number[], at: number, low: number, high: number): void {
  if (v.every((entry, i) => i === 0 || entry === 0)) return;
  const length = Math.hypot(...v);
  const u = v.map((entry) => entry / length);
  u[0] += u[0] < 0 ? -1 : 1;
  const weight = 1 / Math.abs(u[0]);
  const apply = (first: number, stride: number): void => {
    let sum = 0;
    for (let i = 0; i < u.length; i++) sum += u[i] * h[first + i * stride];
    for (let i = 0; i < u.length; i++) h[first + i * stride] -= weight * sum * u[i];
  };
  for (let j = low; j <= high; j++) apply(at * n + j, n);
  for (let i = low; i <= high; i++) apply(i * n + at, 1);
}

/** Zeroes a block's entries below the subdiagonal, of which each column has at most `depth`. */
function toHessenberg(h: Float64Array, n: number, low: number, high: number, depth: number): void {
  for (let k = low + 1; k < high; k++) {
    const v: number[] = [];
    for (let i = k; i <= Math.min(high, k + depth); i++) v.push(h[i * n + k - 1]);
    reflect(h, n, v, k, low, high);
    for (let i = 1; i < v.length; i++) h[(k + i) * n + k - 1] = 0;
  }
}

/** λ = (a + d)/2 ± √((a − d)²/4 + b c) for the 2 × 2 block whose first entry is on the diagonal at k. */
function blockEigenvalues(h: Float64Array, n: number, k: number): Complex[] {
  const [a, b, c, d] = [0, 1, n, n + 1].map((offset) => h[k * n + k + offset]);
  const centre = (a + d) / 2;
  const discriminant = ((a - d) / 2) ** 2 + b * c;
  const spread = Math.sqrt(Math.abs(discriminant));
  return [spread, -spread].map((s) => (discriminant < 0 ? { re: centre, im: s } : { re: centre + s, im: 0 }));
}

/** One implicit QR step, started from the first column of (H − λ₁ I)(H − λ₂ I). */
function sweep(h: Float64Array, n: number, low: number, high: number, [first, second]: Complex[]): void {
  const at = (i: number, j: number): number => h[(low + i) * n + low + j];
  const v = [
    (at(0, 0) - first.re) * (at(0, 0) - second.re) - first.im * second.im + at(0, 1) * at(1, 0),
    at(1, 0) * (at(0, 0) - first.re + (at(1, 1) - second.re)),
    at(1, 0) * at(2, 1),
  ];
  reflect(h, n, v, low, low, high);
  toHessenberg(h, n, low, high, 2);
}

/**
 * The eigenvalues of `h`, whose largest entry is about 1, by the double-shift QR iteration of Francis (1961).
 * Overwrites `h`. The library ml-matrix has this iteration, but never returns from it for some small integer matrices.
 */
export function francisQr(h: Float64Array, n: number): Complex[] {
  const found: Complex[] = [];
  const negligible = Number.EPSILON * Math.sqrt(h.reduce((sum, entry) => sum + entry * entry, 0));
  toHessenberg(h, n, 0, n - 1, n);
  for (let high = n - 1, sweeps = 0; high >= 0;) {
    let low = high;
    while (low > 0 && Math.abs(h[low * n + low - 1]) > negligible) low--;
    if (low > 0) h[low * n + low - 1] = 0;
    if (high - low < 2) {
      found.push(...(low === high ? [{ re: h[low * n + low], im: 0 }] : blockEigenvalues(h, n, low)));
      [high, sweeps] = [low - 1, 0];
      continue;
    }
    if (++sweeps > MAX_SWEEPS) throw new RangeError('The eigenvalues of this matrix could not be found.');
    let shifts = blockEigenvalues(h, n, high - 1);
    if (sweeps % 10 === 0) {
      // Symmetries can make the usual shifts cycle; a patternless pair breaks out.
      const size = Math.abs(h[high * n + high - 1]) + Math.abs(h[(high - 1) * n + high - 2]);
      const re = h[high * n + high] + size * Math.cos(sweeps);
      shifts = [1, -1].map((sign) => ({ re, im: sign * size * Math.sin(sweeps) }));
    }
    sweep(h, n, low, high, shifts);
  }
  return found;
}
