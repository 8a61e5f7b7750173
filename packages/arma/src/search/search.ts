import { tiedOptimizer } from '@logvol/core/internal/likelihood';
import { invertFree } from '@logvol/linalg/internal';
import { newton, type Optimizer, type Problem } from '@logvol/optim';
import type { Criterion } from '../design';
import type { Limits } from './limits';
import { INVERTIBLE, regionOf, rootOf, type Feedback } from './region';
import { Valley } from './valley';

/** At this tolerance an estimate is within a thousandth of a standard error of the optimum, up to a million rows. */
export const NEWTON = newton({ tolerance: 1e-7 });

export interface Search {
  readonly starts: readonly Float64Array[];
  /** Tried first, and enough if it leads to an optimum inside the bound. */
  readonly warmStart?: Float64Array;
  readonly feedback: Feedback;
  readonly limits?: Limits;
  readonly optimizer?: Optimizer;
}

export interface Solution {
  readonly theta: Float64Array;
  readonly value: number;
  readonly converged: boolean;
  /** Whether the polynomial in past f has a root at the limit of invertibility. */
  readonly onBound: boolean;
}

/** Optima inside the bound come first, then those on it, then searches that did not converge. */
const rank = ({ converged, onBound }: Solution): number => (converged ? (onBound ? 1 : 0) : 2);

export const isBetter = (a: Solution, b: Solution): boolean =>
  rank(a) === rank(b) ? a.value < b.value || Number.isNaN(b.value) : rank(a) < rank(b);

const distinct = (starts: Float64Array[]): Float64Array[] =>
  starts.filter(
    (start, i) => starts.findIndex((other) => other.every((value, a) => value === start[a])) === i,
  );

/** With one β free, the edge is a point. A search stalls there, and the other parameters are then found with β held. */
function alongEdge(
  criterion: Criterion,
  start: Float64Array,
  { feedback, limits, optimizer = NEWTON }: Search,
): Solution {
  const ends = (given: Float64Array | undefined, open: number): Float64Array =>
    start.map((value, a) => (feedback.indices.includes(a) ? value : (given?.[a] ?? open)));
  const { x, value, converged } = tiedOptimizer(optimizer, limits?.ties).minimize({
    start,
    lower: ends(limits?.lower, -Infinity),
    upper: ends(limits?.upper, Infinity),
    evaluate: (theta, gradient, hessian) => criterion.evaluate(theta, gradient, hessian),
    derivatives: 2,
  });
  return { theta: x, value, converged, onBound: true };
}

/** With more coefficients than this at 0, Newton's method strays far from a start's β before it comes back. */
const FEW_PARAMETERS = 20;

/** The start with the best values of all but the coefficients of past f. Given those, one Newton step finds them. */
function settled(criterion: Criterion, start: Float64Array, { indices }: Feedback): Float64Array {
  const { size } = criterion;
  const [gradient, hessian] = [new Float64Array(size), new Float64Array(size * size)];
  const value = criterion.evaluate(start, gradient, hessian);
  const inverse = invertFree(hessian, size, indices);
  if (inverse === null) return start;
  const theta = start.map((own, a) =>
    indices.includes(a)
      ? own
      : gradient.reduce(
          (rest, slope, b) => (indices.includes(b) ? rest : rest - inverse[a * size + b] * slope),
          own,
        ),
  );
  return criterion.evaluate(theta) < value ? theta : start;
}

/**
 * Minimises a criterion from each start, and keeps the best optimum inside the invertible region. In short samples
 * lower values often lie on its edge, where the roots cancel. Those are spurious, and count only if there is no other.
 */
export function searchLeastSquares(criterion: Criterion, search: Search): Solution {
  const { feedback, limits, optimizer = NEWTON } = search;
  const starts = limits ? distinct(search.starts.map(limits.admit)) : search.starts;
  const warmStart = search.warmStart && (limits?.admit(search.warmStart) ?? search.warmStart);
  const free = feedback.indices.filter((a) => !limits || limits.lower[a] < limits.upper[a]);
  const from = (start: Float64Array, valley?: Valley | null): Solution | null => {
    const { evaluate, lower, upper, toTheta, fromTheta, edge } = regionOf(criterion, feedback, start, limits);
    const stop: Problem['stop'] = valley ? (v, value) => valley.holds(toTheta(v), value) : undefined;
    const found = tiedOptimizer(optimizer, limits?.ties).minimize({
      start: fromTheta(start),
      lower,
      upper,
      evaluate,
      derivatives: 2,
      stop,
    });
    if (found.status === 'stopped') return null;
    const theta = toTheta(found.x);
    const onBound = edge
      ? free.some((index) => edge(found.x[index]))
      : free.length > 0 && rootOf(theta, feedback) > INVERTIBLE - 1e-6;
    if (onBound && !edge && free.length === 1) return alongEdge(criterion, theta, search);
    return { theta, value: found.value, converged: found.converged, onBound };
  };
  const warm = warmStart && from(warmStart);
  if (warm && rank(warm) === 0) return warm;

  let best: Solution = { theta: starts[0], value: NaN, converged: false, onBound: false };
  let valley: Valley | null = null;
  const isWide = criterion.size > FEW_PARAMETERS && criterion.isLinear && free.length > 0 && !limits;
  for (const start of starts) {
    const found: Solution | null = valley?.isDownhillFrom(start)
      ? null
      : from(isWide ? settled(criterion, start, feedback) : start, valley);
    if (found === null) valley?.widenTo(start);
    else if (isBetter(found, best)) {
      best = found;
      const known = rank(best) === 0 && feedback.indices.length === 1 && !limits;
      valley = known ? new Valley(criterion, feedback.indices[0], best, start) : null;
    }
  }
  return best;
}
