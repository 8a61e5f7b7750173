import type { Criterion, Design } from '@logvol/arma/internal';
import { rootMeanSquare } from '@logvol/core/internal/process';
import { rememberLowest } from '@logvol/core/internal/statistics';
import { kalmanFilter, type Filtered, type Predictions } from './filter';

/** The step of the differences of the gradient, over a parameter's scale. */
const STEP = 1e-7;

/** The mean of v² / F, and the geometric mean G of F, over the observed rows. */
function meansOf(y: Float64Array, { fitted, excess }: Predictions, count: number): [number, number] {
  let squares = 0;
  let logs = 0;
  for (let t = 0; t < y.length; t++) {
    const v = y[t] - fitted[t];
    if (y[t] !== y[t]) continue;
    squares += (v * v) / (1 + excess[t]);
    logs += Math.log1p(excess[t]);
  }
  return [squares / count, Math.exp(logs / count)];
}

/** Writes the score G (v ∂f + (v² / F − var u) ∂F / 2) / F of each row, and answers their sum. */
function score(
  y: Float64Array,
  at: Predictions,
  d: Predictions,
  means: number[],
  scores: Float64Array,
): number {
  const [variance, spread] = means;
  let sum = 0;
  for (let t = 0; t < y.length; t++) {
    const v = y[t] - at.fitted[t];
    const w = 1 / (1 + at.excess[t]);
    sum += scores[t] =
      v === v ? spread * w * (v * d.fitted[t] + ((w * v * v - variance) * d.excess[t]) / 2) : 0;
  }
  return sum;
}

export interface ExactCriterion extends Criterion {
  /** The stationary mean of y. */
  meanAt(theta: Float64Array): number;
}

/**
 * The exact normal likelihood of an ARMA form with missing values, as a sum of squares (Ansley 1979). With the errors
 * v of the one-step predictions and their variances F var u, it is greatest where G Σ (v² / F) / 2N is least.
 */
export function exactCriterion(design: Design, count: number): ExactCriterion {
  const { y, lagTerms, columns, curve } = design;
  const size = 1 + lagTerms.length + columns.length + (curve?.size ?? 0);
  const filter = kalmanFilter(design);
  const work = new Float64Array(y.length);

  function valueAt(at: Filtered, gradient?: Float64Array): number {
    const means = meansOf(y, at, count);
    gradient?.set(at.slopes.map((d) => -score(y, at, d, means, work) / count));
    return (means[0] * means[1]) / 2;
  }

  function evaluate(theta: Float64Array, given?: Float64Array, hessian?: Float64Array): number {
    if (!theta.every(Number.isFinite)) return NaN;
    const gradient = given ?? (hessian && new Float64Array(size));
    const at = filter(theta, gradient !== undefined);
    const value = valueAt(at, gradient);
    if (!gradient || !hessian || !Number.isFinite(value)) return value;
    const steps = at.slopes.map(
      ({ fitted }, a) => STEP * (Math.abs(theta[a]) + 1 / (rootMeanSquare(fitted) || 1)),
    );
    const moved = new Float64Array(size);
    hessian.fill(0);
    steps.forEach((h, a) => {
      valueAt(filter(theta.with(a, theta[a] + h), true), moved);
      for (let b = 0; b < size; b++) {
        const half = (moved[b] - gradient[b]) / (2 * h);
        hessian[a * size + b] += half;
        hessian[b * size + a] += half;
      }
    });
    return value;
  }

  return {
    size,
    count,
    evaluate: rememberLowest(evaluate),
    meanAt: (theta) => filter(theta, false).mean,
    fitted: (theta) => filter(theta, false).fitted.slice(),
    linearize(theta) {
      const at = filter(theta, true);
      const [, spread] = meansOf(y, at, count);
      const weighted = (d: number, t: number): number => d * Math.sqrt(spread / (1 + at.excess[t]));
      return { fitted: at.fitted.slice(), derivatives: at.slopes.map(({ fitted }) => fitted.map(weighted)) };
    },
    scores(theta) {
      const at = filter(theta, true);
      const means = meansOf(y, at, count);
      return at.slopes.map((d) => {
        score(y, at, d, means, work);
        return work.slice();
      });
    },
  };
}
