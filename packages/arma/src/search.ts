import { dominantRoot } from '@logvol/linalg';
import { newton, type Optimizer, type Problem } from '@logvol/optim';
import { fromPartials, inCoordinates, toPartials } from './coordinates';
import type { Criterion } from './design';
import { Valley } from './valley';

/** No root of the polynomial in past f may lie further out than this. */
export const INVERTIBLE = 0.9999;

/** At this tolerance an estimate is within a thousandth of a standard error of the optimum, up to a million rows. */
const NEWTON = newton({ tolerance: 1e-7 });

/** The parameters that multiply past f: β_lag = sign · θ[index]. */
export interface Feedback {
  readonly indices: readonly number[];
  readonly lags: readonly number[];
  readonly sign: 1 | -1;
}

export interface Search {
  readonly starts: readonly Float64Array[];
  /** Tried first, and enough if it leads to an optimum inside the bound. */
  readonly warmStart?: Float64Array;
  readonly feedback: Feedback;
  readonly optimizer?: Optimizer;
}

export interface Solution {
  readonly theta: Float64Array;
  readonly value: number;
  readonly converged: boolean;
  /** Whether the polynomial in past f has a root at the limit of invertibility. */
  readonly onBound: boolean;
}

function rootOf(theta: Float64Array, { indices, lags, sign }: Feedback): number {
  const beta = new Array<number>(Math.max(0, ...lags)).fill(0);
  indices.forEach((index, j) => (beta[lags[j] - 1] = sign * theta[index]));
  return dominantRoot(beta);
}

interface Region extends Pick<Problem, 'evaluate' | 'lower' | 'upper'> {
  toTheta(v: Float64Array): Float64Array;
  fromTheta(theta: Float64Array): Float64Array;
}

/**
 * The invertible region as a minimiser can search it. One coefficient has plain bounds, and lags 1 to Q have
 * them on their partial autocorrelations. Other sets of lags have no such box, so their criterion ends at the edge.
 */
function regionOf(criterion: Criterion, feedback: Feedback): Region {
  const { indices, lags, sign } = feedback;
  const evaluate: Problem['evaluate'] = (theta, gradient, hessian) =>
    criterion.evaluate(theta, gradient, hessian);
  const box = (limit: number): Pick<Problem, 'lower' | 'upper'> => {
    const upper = new Array<number>(criterion.size).fill(Infinity);
    for (const index of indices) upper[index] = limit;
    return { upper, lower: upper.map((value) => -value) };
  };
  const same = { toTheta: (v: Float64Array) => v, fromTheta: (theta: Float64Array) => theta };
  if (lags.length <= 1) return { ...same, ...box(INVERTIBLE), evaluate };
  if (lags.some((lag, j) => lag !== j + 1)) {
    return {
      ...same,
      evaluate: (theta, g, h) => (rootOf(theta, feedback) < INVERTIBLE ? evaluate(theta, g, h) : NaN),
    };
  }
  const converted = (from: Float64Array, convert: (values: number[]) => number[]): Float64Array => {
    const to = from.slice();
    convert(indices.map((index) => from[index])).forEach((value, j) => (to[indices[j]] = value));
    return to;
  };
  const signed = (values: number[]): number[] => values.map((value) => sign * value);
  const toTheta = (v: Float64Array): Float64Array =>
    converted(v, (pi) => signed(fromPartials(pi, INVERTIBLE)));
  return {
    ...box(1),
    toTheta,
    fromTheta: (theta) => converted(theta, (beta) => toPartials(signed(beta), INVERTIBLE)),
    evaluate: inCoordinates(evaluate, toTheta, indices),
  };
}

/** Optima inside the bound come first, then those on it, then searches that did not converge. */
const rank = ({ converged, onBound }: Solution): number => (converged ? (onBound ? 1 : 0) : 2);

const isBetter = (a: Solution, b: Solution): boolean =>
  rank(a) === rank(b) ? a.value < b.value || Number.isNaN(b.value) : rank(a) < rank(b);

/**
 * Minimises a criterion from each start, and keeps the best optimum inside the invertible region. In short samples
 * lower values often lie on its edge, where the roots cancel. Those are spurious, and count only if there is no other.
 */
export function searchLeastSquares(criterion: Criterion, search: Search): Solution {
  const { starts, warmStart, feedback, optimizer = NEWTON } = search;
  const { evaluate, lower, upper, toTheta, fromTheta } = regionOf(criterion, feedback);
  const from = (start: Float64Array, stop?: Problem['stop']): Solution | null => {
    const found = optimizer.minimize({
      start: fromTheta(start),
      lower,
      upper,
      evaluate,
      derivatives: 2,
      stop,
    });
    if (found.status === 'stopped') return null;
    const theta = toTheta(found.x);
    const onBound = lower
      ? feedback.indices.some((index) => found.atBound[index])
      : rootOf(theta, feedback) > INVERTIBLE - 1e-6;
    return { theta, value: found.value, converged: found.converged, onBound };
  };
  const warm = warmStart && from(warmStart);
  if (warm && rank(warm) === 0) return warm;

  let best: Solution = { theta: starts[0], value: NaN, converged: false, onBound: false };
  let valley: Valley | null = null;
  for (const start of starts) {
    const found: Solution | null = valley?.isDownhillFrom(start) ? null : from(start, valley?.holds);
    if (found === null) valley?.widenTo(start);
    else if (isBetter(found, best)) {
      best = found;
      const known = rank(best) === 0 && feedback.indices.length === 1;
      valley = known ? new Valley(criterion, feedback.indices[0], best, start) : null;
    }
  }
  return best;
}
