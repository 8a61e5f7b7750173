import { BoundedFunction, createPoint, type Point } from './bounded-function';
import type { Objective } from './contracts';
import { Differences } from './differences';

function evaluated(f: BoundedFunction, x: ArrayLike<number>, withGradient: boolean): Point | null {
  const point = createPoint(f.n);
  point.x.set(x);
  const outside = point.x.findIndex((value, i) => !Number.isFinite(value) || f.clamp(i, value) !== value);
  if (outside >= 0)
    throw new RangeError(`Coordinate ${outside} is ${x[outside]}, which is outside its bounds.`);
  point.value = f.evaluate(point.x, withGradient ? point.gradient : undefined);
  return Number.isNaN(point.value) ? null : point;
}

/**
 * The gradient by central differences of values, one-sided beside a bound or an undefined region.
 * A fixed coordinate gets 0. Null if the objective is undefined at or around `x`.
 */
export function numericGradient(objective: Objective, x: ArrayLike<number>): Float64Array | null {
  const f = new BoundedFunction(objective, x);
  const point = evaluated(f, x, false);
  return point && new Differences(f).gradient(point) ? point.gradient : null;
}

/** The row-major Hessian, like `numericGradient`: from gradients if the objective has them, else from values. */
export function numericHessian(objective: Objective, x: ArrayLike<number>): Float64Array | null {
  const f = new BoundedFunction(objective, x);
  const point = evaluated(f, x, f.derivatives > 0);
  if (!point) return null;
  const differences = new Differences(f);
  const defined =
    f.derivatives > 0 ? differences.hessianFromGradients(point, 2) : differences.hessianFromValues(point);
  return defined ? point.hessian : null;
}
