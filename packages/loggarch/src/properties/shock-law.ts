import { isSymmetric } from '@logvol/core/internal/process';
import type { Density } from '@logvol/distributions';
import { Chebyshev } from './chebyshev';

/** Powers of |z| below this are read from a polynomial, which is good to about 1e-12 there. */
const SMALL = 0.25;
const NODES = 14;
/** The highest power that is tried on a user's density. */
const HIGHEST_TRIED = 32;

/** Whether the density is known to be positive everywhere, with known tails. */
export const isBuiltIn = (density: Density): boolean => isSymmetric(density) || density.id === 'skew-t';

/** ln E[|z|^c 1{z < 0}], or the same for z > 0. */
export function logHalfMoment(density: Density, c: number, negative: boolean): number {
  if (isSymmetric(density)) return Math.log(density.absoluteMoment(c) / 2);
  return Math.log(density.expect((z) => (z < 0 === negative ? Math.abs(z) ** c : 0)));
}

export const logAdd = (a: number, b: number): number =>
  Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));

/** E|z|^c is finite for −below < c < above. For a user's density these bounds are found by trial, and may fall short. */
export function finitePowers(density: Density): { readonly below: number; readonly above: number } {
  if (isBuiltIn(density)) {
    return { below: 1, above: density.id === 't' || density.id === 'skew-t' ? density.params.nu : Infinity };
  }
  const reach = (sign: number, low: number, high: number): number => {
    if (Number.isFinite(density.absoluteMoment(sign * high))) return high;
    while (high - low > 0.01) {
      const middle = (low + high) / 2;
      if (Number.isFinite(density.absoluteMoment(sign * middle))) low = middle;
      else high = middle;
    }
    return low;
  };
  return { below: reach(-1, 0, 1), above: reach(1, 2.000001, HIGHEST_TRIED) };
}

/** A function that is 0 at 0, made quick for the small arguments that fill the tail of a product. */
function quickNearZero(f: (c: number) => number): (c: number) => number {
  const grid = new Chebyshev(-SMALL, SMALL, NODES);
  const slope = grid.through(grid.nodes.map((c) => f(c) / c));
  return (c) => (Math.abs(c) < SMALL ? c * grid.at(slope, c) : f(c));
}

/** (a, b) ↦ ln E exp(a (ln z² − E ln z²) + b (n − E n)), with n = 1 where z < 0. */
export function cumulantFunction(density: Density): (a: number, b: number) => number {
  const elnz2 = density.meanLogSquare();
  const p = density.cdf(0);
  const given = (negative: boolean): ((c: number) => number) =>
    quickNearZero((c) => logHalfMoment(density, c, negative) - Math.log(negative ? p : 1 - p));
  const rise = given(false);
  const fall = isSymmetric(density) ? null : given(true);
  return (a, b) => {
    const up = rise(2 * a);
    const gap = fall === null ? b : b + fall(2 * a) - up;
    return up + (gap === 0 ? 0 : Math.log1p(p * Math.expm1(gap))) - a * elnz2 - b * p;
  };
}
