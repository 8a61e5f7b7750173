import { LogvolError } from '@logvol/core';
import { spectralRadius } from '@logvol/linalg';
import type { Optimizer } from '@logvol/optim';
import { INVERTIBLE } from '../search/region';
import { isBetter, NEWTON, type Solution } from '../search/search';
import { VarmaCriterion } from './criterion';
import { offsetsOf, type VarmaEquation, type VarmaTerm } from './design';
import { requireEstimable } from './requirements';

/** A start at the limit of invertibility has its roots drawn in to this modulus. */
const INSIDE = 0.99;

export interface VarmaSolution extends Solution {
  readonly criterion: VarmaCriterion;
  /** At the limit of invertibility, the parameters that multiply past f. */
  readonly held: readonly number[];
  /** The normal one of u over the complete rows: −N/2 (M ln 2π + ln det S + M). */
  readonly logLikelihood: number;
}

/** A term in past f, with its equation and its place in θ. */
type Feedback = VarmaTerm & { readonly target: number; readonly index: number };

function feedbackOf(equations: readonly VarmaEquation[]): Feedback[] {
  const offsets = offsetsOf(equations);
  return equations
    .flatMap(({ lagTerms }, target) =>
      lagTerms.map((term, k) => ({ ...term, target, index: offsets[target] + 1 + k })),
    )
    .filter(({ onF }) => onF !== 0);
}

/** The spectral radius of the companion matrix of the terms in past f. */
function rootOf(theta: Float64Array, feedback: readonly Feedback[], width: number): number {
  const size = width * Math.max(0, ...feedback.map(({ lag }) => lag));
  const companion = new Float64Array(size * size);
  for (let row = width; row < size; row++) companion[row * size + row - width] = 1;
  for (const { target, source, lag, onF, index } of feedback) {
    companion[target * size + (lag - 1) * width + source] += onF * theta[index];
  }
  return spectralRadius(companion, size);
}

/**
 * Minimises ln det S over the invertible region, from one start after another until one leads to an optimum inside it.
 * Lower values on its edge, where roots cancel, are spurious, and count only if there is no other.
 */
export function searchVarma(
  equations: readonly VarmaEquation[],
  starts: () => readonly Float64Array[],
  optimizer: Optimizer = NEWTON,
): VarmaSolution {
  requireEstimable(equations);
  const criterion = new VarmaCriterion(equations);
  const feedback = feedbackOf(equations);
  const width = equations.length;
  const room = (theta: Float64Array): number => INVERTIBLE - rootOf(theta, feedback, width);

  function from(given: Float64Array): Solution {
    const start = given.slice();
    if (room(given) < 1e-6) {
      const shrink = INSIDE / rootOf(given, feedback, width);
      for (const { index, lag } of feedback) start[index] *= shrink ** lag;
    }
    const { x, value, converged } = optimizer.minimize({
      start,
      evaluate: criterion.evaluate,
      derivatives: 2,
      constraints: feedback.length > 0 ? [{ evaluate: room, derivatives: 0 }] : undefined,
    });
    return { theta: x, value, converged, onBound: room(x) < 1e-6 };
  }

  const [first, ...others] = starts();
  let best = from(first);
  for (const start of others) {
    if (best.converged && !best.onBound) break;
    const found = from(start);
    if (isBetter(found, best)) best = found;
  }
  if (!Number.isFinite(best.value)) {
    const names = equations.map(({ name }) => `"${name}"`).join(', ');
    throw new LogvolError('collinear', `The residuals of ${names} are collinear. Leave one series out.`);
  }
  return {
    ...best,
    criterion,
    held: best.onBound ? feedback.map(({ index }) => index) : [],
    logLikelihood: -criterion.rows.length * (best.value + (width * (Math.log(2 * Math.PI) + 1)) / 2),
  };
}
