import type { Fit } from '@logvol/core';
import { createRandom } from '@logvol/distributions';
import { cholesky } from '@logvol/linalg';
import type { BoundaryOptions } from './boundary-options';
import { untestable } from './fit-checks';
import { projectOnCone } from './project-on-cone';
import { scorePrecision } from './score-precision';

/**
 * For each j, the chance that j of the coefficients leave their bounds under the null hypothesis: that the normal
 * limit, projected on the cone λ ≥ 0, has j positive coordinates. The statistic is then χ²_j.
 */
export function boundaryWeights(fit: Fit, tested: readonly string[], options: BoundaryOptions): number[] {
  const k = tested.length;
  if (k === 1) return [0.5, 0.5];
  const { seed = 1, draws = 10_000, x } = options;
  const precision = scorePrecision(fit, tested, x);
  const factor = new Float64Array(k * k);
  if (!cholesky(precision, k, factor))
    throw untestable('The data cannot tell the tested coefficients apart. Test fewer of them.');
  const random = createRandom(seed);
  const counts = new Array<number>(k + 1).fill(0);
  const b = new Float64Array(k);
  for (let draw = 0; draw < draws; draw++) {
    b.fill(0);
    for (let j = 0; j < k; j++) {
      const shock = random.normal();
      for (let i = j; i < k; i++) b[i] += factor[i * k + j] * shock;
    }
    counts[projectOnCone(precision, b).reduce((count, value) => count + Number(value > 0), 0)]++;
  }
  return counts.map((count) => count / draws);
}
