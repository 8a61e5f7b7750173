import { newton } from '@logvol/optim';
import type { Likelihood } from './likelihood';
import type { Dynamics } from './recursion';
import { quadraticAt } from './stencil';

/** Where the search ended. `bound` says which limit holds it, if any. */
export interface Found {
  readonly dynamics: Dynamics;
  readonly value: number;
  readonly converged: boolean;
  readonly bound: 'a' | 'b' | 'sum' | null;
}

// The search runs over ln(1 + a / SMALL_A) and −ln(1 − b / (1 − a)). In these the limits are a box that includes
// a = 0 and b = 0, and the likelihood is nearly quadratic.
const SMALL_A = 1e-3;
const UPPER = [Math.log1p(0.99 / SMALL_A), -Math.log(1e-5)];
const STEPS = [1e-3, 1e-3];
/** With a million residuals, this is a thousandth of a standard error. */
const TOLERANCE = 1e-6;
const MEMORIES = [0, 0.6, 0.9, 0.97, 0.995];

function dynamicsAt(x: ArrayLike<number>, corrected: boolean): Dynamics {
  const a = SMALL_A * Math.expm1(x[0]);
  return { a, b: (1 - a) * (1 - Math.exp(-x[1])), corrected };
}

function climb(likelihood: Likelihood, terms: number, { a, b, corrected }: Dynamics): Found {
  const loss = (...x: number[]): number => -likelihood(dynamicsAt(x, corrected)) / terms;
  const { x, value, converged } = newton({ tolerance: TOLERANCE }).minimize({
    start: [Math.log1p(a / SMALL_A), -Math.log1p(-b / (1 - a))],
    lower: [0, 0],
    upper: UPPER,
    derivatives: 2,
    evaluate(point, gradient, hessian) {
      if (gradient === undefined) return loss(...point);
      const quadratic = quadraticAt(loss, [...point], STEPS);
      gradient.set(quadratic.gradient);
      hessian?.set(quadratic.hessian);
      return quadratic.value;
    },
    stop: (point) => point[0] === 0,
  });
  if (x[0] === 0) {
    return { dynamics: { a: 0, b: 0, corrected }, value: -value * terms, converged: true, bound: 'a' };
  }
  const bound = x[0] === UPPER[0] || x[1] === UPPER[1] ? 'sum' : x[1] === 0 ? 'b' : null;
  return { dynamics: dynamicsAt(x, corrected), value: -value * terms, converged, bound };
}

function best(likelihood: Likelihood, starts: readonly Dynamics[]): { start: Dynamics; value: number } {
  return starts
    .map((start) => ({ start, value: likelihood(start) }))
    .reduce((most, next) => (next.value > most.value || Number.isNaN(most.value) ? next : most));
}

/** Starts from short to long memory, at which a takes these shares of 1 − b. */
export function gridOf(corrected: boolean, shares: readonly number[] = [0.03, 0.15, 0.5]): Dynamics[] {
  return MEMORIES.flatMap((b) => shares.map((share) => ({ a: share * (1 - b), b, corrected })));
}

/**
 * Climbs from the best start. `terms` counts the residuals in the likelihood. At a = 0 the likelihood is the same
 * for every b, so that end stands only if a small a gains nothing at any memory.
 */
export function search(likelihood: Likelihood, terms: number, starts: readonly Dynamics[]): Found {
  const found = climb(likelihood, terms, best(likelihood, starts).start);
  if (found.bound !== 'a') return found;
  const { start, value } = best(likelihood, gridOf(starts[0].corrected, [1e-3]));
  return value > found.value ? climb(likelihood, terms, start) : found;
}
