import { LogvolError, type Warning } from '@logvol/core';
import { choleskySolve } from '@logvol/linalg';
import { submatrix } from '@logvol/linalg/internal';
import type { Moments } from './moments';

const LEAST_DYNAMIC_ROWS = 20;
/** Margins of series that are multiples of each other agree only as far as their searches converged. */
const LEAST_OWN_SHARE = 1e-8;

/** The first series that those before it explain, with the weights that they have in it. */
function firstExplained(s: Float64Array, n: number): { index: number; weights: Float64Array } | null {
  const factor = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = s[i * n + j];
      for (let k = 0; k < j; k++) sum -= factor[i * n + k] * factor[j * n + k];
      if (j < i) factor[i * n + j] = sum / factor[j * n + j];
      else if (sum > LEAST_OWN_SHARE) factor[i * n + i] = Math.sqrt(sum);
      else {
        const weights = s.slice(i * n, i * n + i);
        choleskySolve(submatrix(factor, n, [...weights.keys()]), i, weights);
        return { index: i, weights };
      }
    }
  }
  return null;
}

/** Refuses series that have no positive definite S, and warns of those that are not standardised. */
export function checkSample(moments: Moments, names: readonly string[], dynamic: boolean): Warning[] {
  const { count, means, deviations, correlations } = moments;
  const n = names.length;
  const least = Math.max(n + 1, dynamic ? LEAST_DYNAMIC_ROWS : 0);
  if (count < least) {
    throw new LogvolError(
      'too-short',
      `The correlations of ${n} series need at least ${least} observations on which all are present, and there are ${count}. ` +
        `Give more observations${count <= n && n > 2 ? ' or fewer series' : ''}.`,
    );
  }
  const constant = names.find((_, i) => deviations[i] <= 1e-10 * Math.abs(means[i]));
  if (constant !== undefined) {
    const message = `"${constant}" is constant over the complete observations, so it has no correlations. Leave it out.`;
    throw new LogvolError('no-variation', message);
  }
  const explained = firstExplained(correlations, n);
  if (explained !== null) {
    const others = names.filter((_, j) => Math.abs(explained.weights[j]) > 1e-3).map((name) => `"${name}"`);
    throw new LogvolError(
      'collinear',
      `Once standardised, "${names[explained.index]}" is ${others.length > 1 ? 'a combination' : 'a multiple'} of ` +
        `${others.join(', ')}, so their correlation matrix is singular. Leave one of them out.`,
    );
  }
  const odd = deviations.findIndex((deviation) => deviation < 0.5 || deviation > 2);
  if (odd < 0) return [];
  const message =
    `The residuals of "${names[odd]}" have a standard deviation of ${deviations[odd].toPrecision(3)}, and the ` +
    'correlation model takes it to be 1. Divide each series by its conditional standard deviation.';
  return [{ code: 'poor-fit', message }];
}
