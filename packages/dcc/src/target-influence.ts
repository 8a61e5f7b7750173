import type { Adjoint } from './adjoint';
import { bothNegative } from './asymmetry';
import { readRow, type Columns } from './columns';
import type { Recursion } from './recursion';

type Slopes = Pick<Adjoint, 'byCovariance' | 'byNegative'>;

/** What a lasting change in Q does to the score: by way of the covariances, and of N, which follows R. */
function slopeByQ(
  { byCovariance, byNegative }: Slopes,
  { n, target }: Recursion,
  k: Float64Array,
): Float64Array {
  const slope = byCovariance.slice();
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const pull = k[i * n + j] * byNegative[i * n + j];
      slope[i * n + j] += pull;
      slope[i * n + i] -= pull * target[i * n + j];
      slope[j * n + j] -= pull * target[i * n + j];
    }
  }
  return slope;
}

/**
 * Adds each row's influence on a score by way of S and N. The products x xᵀ and n nᵀ are autocorrelated, so they are
 * traced to their surprises u and v, which the recursion carries on into the later rows. With k = ∂N / ∂ρ, and for DCC
 * to the first order in Q − S:
 *
 *     Σ (x xᵀ − S) = Σ u + D,   Σ (n nᵀ − N) = Σ v + k D,   D = Σ_t (a u_t + g v_t) Σ_{i < T − t} (a + b + g k)^i
 */
export function addTargetInfluence(
  rows: Float64Array,
  slopes: Slopes,
  recursion: Recursion,
  columns: Columns,
  count: number,
): void {
  const { n, root, dynamics, target, negative } = recursion;
  const { a, b, g = 0, corrected } = dynamics;
  const { byCovariance, byNegative } = slopes;
  const k = target.map(bothNegative);
  const byQ = slopeByQ(slopes, recursion, k);
  const [z, x] = [0, 1].map(() => new Float64Array(n));
  const [own, carried] = [0, 1].map(() => new Float64Array(rows.length));
  for (let t = 0; t < rows.length; t++) {
    const complete = readRow(columns, t, z);
    let ofRow = 0, ofLater = 0; // prettier-ignore
    for (let i = 0; complete && i < n; i++) {
      x[i] = corrected ? root[i] * z[i] : z[i];
      for (let j = 0, at = i * n; j <= i; j++, at++) {
        const times = i === j ? 1 : 2;
        const expected = recursion.expected(i, j);
        const u = times * (x[i] * x[j] - expected);
        ofRow += byCovariance[at] * u;
        ofLater += byQ[at] * a * u;
        if (negative === undefined) continue;
        const product = Math.min(z[i], 0) * Math.min(z[j], 0);
        const v = times * (product - negative[at] - k[at] * (expected - target[at]));
        ofRow += byNegative[at] * v;
        ofLater += byQ[at] * g * v;
      }
    }
    own[t] = ofRow;
    carried[t] = ofLater;
    recursion.advance(z, complete);
  }
  // One memory serves all pairs: that at their mean k. The diagonal of k is ½.
  const memory = a + b + (g * (k.reduce((sum, entry) => sum + entry) - n / 2)) / (n * (n - 1));
  for (let t = rows.length - 1, later = 0; t >= 0; t--) {
    rows[t] += (own[t] + later * carried[t]) / count;
    later = (columns[0][t] === columns[0][t] ? 1 : 0) + memory * later;
  }
}
