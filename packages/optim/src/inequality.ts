import { BoundedFunction, createPoint, type Point } from './bounded-function';
import type { Constraint } from './contracts';
import { Differences } from './differences';

/** Curvature is differenced over this share of a scale: wide enough to average over small kinks. */
const WIDE_STEP = 3e-3;

/** A constraint, with its derivatives given or differenced. */
export class Inequality {
  readonly linear: boolean;
  private readonly c: BoundedFunction;
  private readonly differences: Differences;
  private constantSlope: Float64Array | null = null;
  private curved: Point | null = null;

  constructor(constraint: Constraint, { lower, upper }: BoundedFunction) {
    const { derivatives } = constraint;
    const evaluate: Constraint['evaluate'] = (x, gradient) => constraint.evaluate(x, gradient);
    this.linear = constraint.linear === true;
    this.c = new BoundedFunction({ lower, upper, derivatives, evaluate }, lower);
    this.differences = new Differences(this.c, WIDE_STEP);
  }

  /** NaN where undefined. */
  value(x: Float64Array): number {
    return this.c.evaluate(x);
  }

  /** The gradient where the value is `value`; zeros if there is none. */
  slope(x: Float64Array, value: number): Float64Array {
    if (this.constantSlope) return this.constantSlope;
    const point = createPoint(x.length);
    point.x.set(x);
    point.value = value;
    const defined =
      this.c.derivatives > 0
        ? !Number.isNaN(this.c.evaluate(x, point.gradient))
        : this.differences.gradient(point);
    if (!defined) return point.gradient.fill(0);
    if (this.linear) this.constantSlope = point.gradient;
    return point.gradient;
  }

  /** The Hessian; zeros if there is none. It is kept while x stays within the width of its differences. */
  curvature(x: Float64Array, value: number, slope: Float64Array): Float64Array {
    const { differences, curved } = this;
    if (curved?.x.every((at, i) => Math.abs(x[i] - at) <= WIDE_STEP * differences.scales[i]))
      return curved.hessian;
    const point = { x: x.slice(), value, gradient: slope, hessian: new Float64Array(x.length ** 2) };
    const defined =
      this.c.derivatives > 0
        ? differences.hessianFromGradients(point, 2)
        : differences.hessianFromValues(point);
    this.curved = defined ? point : null;
    return defined ? point.hessian : point.hessian.fill(0);
  }
}
