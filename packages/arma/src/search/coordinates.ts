import { sandwich } from '@logvol/core/internal/statistics';
import type { Problem } from '@logvol/optim';

/** β from partial autocorrelations, by Durbin and Levinson. Each |π_j| ≤ 1 exactly when no root lies beyond `radius`. */
export function fromPartials(partials: readonly number[], radius: number): number[] {
  let beta: number[] = [];
  for (const partial of partials) {
    const earlier = beta;
    beta = [...earlier.map((value, j) => value - partial * earlier[earlier.length - 1 - j]), partial];
  }
  return beta.map((value, j) => value * radius ** (j + 1));
}

/** The inverse of `fromPartials`. */
export function toPartials(coefficients: readonly number[], radius: number): number[] {
  let beta = coefficients.map((value, j) => value / radius ** (j + 1));
  const partials: number[] = [];
  while (beta.length > 0) {
    const later = beta;
    const partial = later[later.length - 1];
    partials.unshift(partial);
    beta = later
      .slice(0, -1)
      .map((value, j) => (value + partial * later[later.length - 2 - j]) / (1 - partial ** 2));
  }
  return partials;
}

/**
 * An objective in other coordinates v. The map θ(v) must be linear in each coordinate taken alone, so that unit
 * differences give its derivatives exactly. Only the coordinates in `coupled` multiply each other.
 */
export function inCoordinates(
  evaluate: Problem['evaluate'],
  toTheta: (v: Float64Array) => Float64Array,
  coupled: readonly number[],
): Problem['evaluate'] {
  return (v, gradient, hessian) => {
    const theta = toTheta(v);
    if (gradient === undefined && hessian === undefined) return evaluate(theta);
    const size = theta.length;
    const g = new Float64Array(size);
    const h = hessian && new Float64Array(size * size);
    const value = evaluate(theta, g, h);
    const moved = (...axes: number[]): Float64Array =>
      toTheta(v.map((entry, i) => (axes.includes(i) ? entry + 1 : entry))).map(
        (entry, a) => entry - theta[a],
      );
    const along = (direction: Float64Array): number =>
      direction.reduce((sum, entry, a) => sum + entry * g[a], 0);
    const jacobian = new Float64Array(v.length * size);
    const slopes = v.map((_, i) => {
      const direction = moved(i);
      jacobian.set(direction, i * size);
      return along(direction);
    });
    gradient?.set(slopes);
    if (hessian && h) {
      hessian.set(sandwich(jacobian, h, size));
      for (const i of coupled) {
        for (const j of coupled)
          if (i !== j) hessian[i * v.length + j] += along(moved(i, j)) - slopes[i] - slopes[j];
      }
    }
    return value;
  };
}
