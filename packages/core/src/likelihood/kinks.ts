import type { Likelihood } from './likelihood';

/** Over a step that promises less log-likelihood than this, the smooth part of the criterion is a quadratic. */
const SHORT_STEP = 0.05;

/**
 * Kinks in the first `size` parameters bend the criterion, and its Hessian does not show that, so Newton's steps jump
 * to and fro across them. After a short step s, the change r of their gradient that the Hessian did not foresee tells
 * that curvature, and r rᵀ / rᵀ s is added to it.
 */
export function seeingKinks(
  evaluate: Likelihood['evaluate'],
  size: number,
  count: number,
): Likelihood['evaluate'] {
  let last: { readonly at: Float64Array; readonly gradient: Float64Array } | null = null;
  return (at, gradient, hessian, ceiling = Infinity) => {
    const value = evaluate(at, gradient, hessian, ceiling);
    if (!gradient || !hessian || !(value <= ceiling)) return value;
    const before = last;
    last = { at: at.slice(), gradient: gradient.slice() };
    if (before === null) return value;
    const all = at.length;
    const step = at.map((entry, a) => entry - before.at[a]);
    const foreseen = step.map((_, a) =>
      step.reduce((sum, entry, b) => sum + hessian[a * all + b] * entry, 0),
    );
    const along = (change: Float64Array): number =>
      change.reduce((sum, entry, a) => sum + entry * step[a], 0);
    const rest = gradient.slice(0, size).map((slope, a) => slope - before.gradient[a] - foreseen[a]);
    const bend = along(rest);
    if (!(bend > 0 && (count * Math.abs(along(foreseen))) / 2 < SHORT_STEP)) return value;
    for (let a = 0; a < size; a++)
      for (let b = 0; b < size; b++) hessian[a * all + b] += (rest[a] * rest[b]) / bend;
    return value;
  };
}
