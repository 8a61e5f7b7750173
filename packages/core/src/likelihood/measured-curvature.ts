import type { Unknown } from './unknowns';

/** The step of second differences, as a share of a parameter's size. */
const STEP = 1e-4;

/**
 * The Hessian of f at θ from its gradient there and one more value for each entry, since f(θ + h) − f(θ) − gᵀh is
 * hᵀHh / 2. A parameter whose slope is null is left out, and `widths` may set a wider step. Null if f does not exist.
 */
export function secondDifferences(
  f: (theta: Float64Array) => number,
  { theta, value, slopes }: { theta: Float64Array; value: number; slopes: readonly (number | null)[] },
  unknowns: readonly Unknown[],
  widths: (a: number) => number,
): Float64Array | null {
  const size = theta.length;
  const steps = unknowns.map(({ lower, upper, scale }, a) => {
    const step = Math.max(STEP * Math.max(Math.abs(theta[a]), 0.1 * scale), widths(a));
    return slopes[a] === null ? 0 : theta[a] + step <= upper ? step : theta[a] - step >= lower ? -step : 0;
  });
  const bend = (...moved: number[]): number =>
    moved.reduce(
      (rest, a) => rest - (slopes[a] ?? 0) * steps[a],
      f(theta.map((entry, a) => (moved.includes(a) ? entry + steps[a] : entry))) - value,
    );
  const own = steps.map((step, a) => (step === 0 ? 0 : bend(a)));
  const hessian = new Float64Array(size * size);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b <= a; b++) {
      if (steps[a] === 0 || steps[b] === 0) continue;
      const both = a === b ? 2 * own[a] : bend(a, b) - own[a] - own[b];
      hessian[a * size + b] = hessian[b * size + a] = both / (steps[a] * steps[b]);
    }
  }
  return hessian.every(Number.isFinite) ? hessian : null;
}
