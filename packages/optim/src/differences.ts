import { allFinite, magnitude, type BoundedFunction, type Point } from './bounded-function';

/** Steps as shares of a coordinate's scale, each balancing truncation against rounding. */
const FORWARD_STEP = 1e-7;
const CENTRAL_STEP = 1e-5;
const SECOND_STEP = 1e-4;
const STEP_ATTEMPTS = 8;

/** Moves of one coordinate, with the slope and curvature that each set of moves implies. */
interface Stencil {
  a: number;
  b: number;
  valueA: number;
  valueB: number;
  slope: number;
  curvature: number;
}

/**
 * Finite differences inside the bounds. A step is a share of its coordinate's scale, the distance over which
 * the value changes by its own size. Scales are learnt from the differences and kept for the next point.
 * Each method returns false if the objective is undefined on both sides of the point.
 */
export class Differences {
  readonly scales: Float64Array;
  private readonly moved: Float64Array;
  private readonly gradientA: Float64Array;
  private readonly gradientB: Float64Array;
  private readonly stencils: Stencil[];

  /** `curvatureStep` replaces the step of central second differences. */
  constructor(
    private readonly f: BoundedFunction,
    private readonly curvatureStep?: number,
  ) {
    this.scales = new Float64Array(f.n);
    this.moved = new Float64Array(f.n);
    this.gradientA = new Float64Array(f.n);
    this.gradientB = new Float64Array(f.n);
    this.stencils = Array.from({ length: f.n }, () => ({
      a: 0,
      b: 0,
      valueA: 0,
      valueB: 0,
      slope: 0,
      curvature: 0,
    }));
  }

  /** Fills the gradient from values. */
  gradient(point: Point): boolean {
    for (let i = 0; i < this.f.n; i++) {
      if (!this.f.isFixed(i) && !this.adapt(point, i, CENTRAL_STEP, 0)) return false;
      point.gradient[i] = this.stencils[i].slope;
    }
    return true;
  }

  /** Fills the Hessian from gradients, taking one or two for each coordinate. */
  hessianFromGradients(point: Point, gradients: 1 | 2): boolean {
    const { n } = this.f;
    const { gradient, hessian } = point;
    hessian.fill(0);
    for (let i = 0; i < n; i++) {
      if (this.f.isFixed(i)) continue;
      if (
        !this.adapt(
          point,
          i,
          gradients === 1 ? FORWARD_STEP : (this.curvatureStep ?? CENTRAL_STEP),
          gradients,
        )
      )
        return false;
      const { a, b } = this.stencils[i];
      for (let j = 0; j < n; j++) {
        const alongA = (this.gradientA[j] - gradient[j]) / a;
        const entry =
          gradients === 1 ? alongA : extrapolate(a, alongA, b, (this.gradientB[j] - gradient[j]) / b);
        hessian[i * n + j] += entry / 2;
        hessian[j * n + i] += entry / 2;
      }
    }
    return allFinite(hessian);
  }

  /** Fills the Hessian from values. */
  hessianFromValues(point: Point): boolean {
    const { n } = this.f;
    const { hessian } = point;
    hessian.fill(0);
    for (let i = 0; i < n; i++) {
      if (this.f.isFixed(i)) continue;
      if (!this.adapt(point, i, this.curvatureStep ?? SECOND_STEP, 0)) return false;
      hessian[i * n + i] = this.stencils[i].curvature;
      for (let j = 0; j < i; j++) {
        if (!this.f.isFixed(j)) hessian[i * n + j] = hessian[j * n + i] = this.mixed(point, i, j);
      }
    }
    return allFinite(hessian);
  }

  /** ∂²f/∂xᵢ∂xⱼ ≈ (f(u, v) − f(u, 0) − f(0, v) + f(0, 0)) / (u v), extrapolated to u = v = 0. */
  private mixed(point: Point, i: number, j: number): number {
    const [s, t] = [this.stencils[i], this.stencils[j]];
    const corner = (u: number, valueU: number, v: number, valueV: number): number => {
      this.moved.set(point.x);
      this.moved[i] = this.f.clamp(i, point.x[i] + u);
      this.moved[j] = this.f.clamp(j, point.x[j] + v);
      return (this.f.evaluate(this.moved) - valueU - (valueV - point.value)) / (u * v);
    };
    const aa = corner(s.a, s.valueA, t.a, t.valueA);
    const bb = corner(s.b, s.valueB, t.b, t.valueB);
    if (s.a * s.b < 0 && t.a * t.b < 0 && Number.isFinite(aa + bb)) return (aa + bb) / 2;
    const ab = corner(s.a, s.valueA, t.b, t.valueB);
    const ba = corner(s.b, s.valueB, t.a, t.valueA);
    const estimate = extrapolate(s.a, extrapolate(t.a, aa, t.b, ab), s.b, extrapolate(t.a, ba, t.b, bb));
    return [estimate, aa, bb, ab, ba].find(Number.isFinite) ?? NaN;
  }

  /** Probes coordinate i until the step suits the scale that the probe itself implies. */
  private adapt(point: Point, i: number, share: number, gradients: 0 | 1 | 2): boolean {
    const size = magnitude(point.value);
    const smallest = (16 * Number.EPSILON * Math.abs(point.x[i])) / share;
    const largest = (this.f.upper[i] - this.f.lower[i]) / (4 * share);
    const limit = (scale: number): number => Math.min(largest, Math.max(smallest, scale));
    let scale = limit(this.scales[i] || Math.abs(point.x[i]) || 1);
    let tooSmall = 0;
    let tooLarge = Infinity;
    for (let attempt = 0; attempt < STEP_ATTEMPTS; attempt++) {
      const defined = this.probe(point, i, share * scale, gradients);
      const { slope, curvature } = this.stencils[i];
      const implied = Math.min(Math.sqrt(size / Math.abs(curvature)), size / Math.abs(slope));
      const wanted = limit(defined ? Math.max(scale / 1e4, Math.min(implied, scale * 1e4)) : scale / 1e3);
      if (defined && wanted < 10 * scale && wanted > scale / 10) {
        this.scales[i] = wanted;
        return true;
      }
      if (wanted > scale) tooSmall = scale;
      else tooLarge = scale;
      // A coordinate with no effect at all would otherwise be probed ever further away.
      if (tooLarge < 10 * tooSmall || wanted > 1e12 * Math.max(1, Math.abs(point.x[i]))) break;
      scale = wanted > tooSmall && wanted < tooLarge ? wanted : Math.sqrt(tooSmall * tooLarge) || wanted;
    }
    this.scales[i] = tooSmall || scale;
    return this.probe(point, i, share * this.scales[i], gradients);
  }

  /** Central where both sides are defined and in bounds, otherwise one-sided. */
  private probe(point: Point, i: number, h: number, gradients: 0 | 1 | 2): boolean {
    return (
      this.probeAt(point, i, h, -h, gradients) ||
      this.probeAt(point, i, -h, -2 * h, gradients) ||
      this.probeAt(point, i, h, 2 * h, gradients)
    );
  }

  private probeAt(point: Point, i: number, moveA: number, moveB: number, gradients: 0 | 1 | 2): boolean {
    const { f, moved } = this;
    const s = this.stencils[i];
    const xA = point.x[i] + moveA;
    const xB = point.x[i] + moveB;
    if (f.clamp(i, xA) !== xA || f.clamp(i, xB) !== xB) return false;
    s.a = xA - point.x[i];
    s.b = xB - point.x[i];
    moved.set(point.x);
    moved[i] = xA;
    s.valueA = f.evaluate(moved, gradients > 0 ? this.gradientA : undefined);
    if (Number.isNaN(s.valueA)) return false;
    if (gradients !== 1) {
      moved[i] = xB;
      s.valueB = f.evaluate(moved, gradients > 0 ? this.gradientB : undefined);
      if (Number.isNaN(s.valueB)) return false;
    }
    if (gradients > 0) {
      s.slope = point.gradient[i];
      s.curvature = (this.gradientA[i] - s.slope) / s.a;
    } else {
      const slopeA = (s.valueA - point.value) / s.a;
      const slopeB = (s.valueB - point.value) / s.b;
      s.slope = extrapolate(s.a, slopeA, s.b, slopeB);
      s.curvature = (2 * (slopeA - slopeB)) / (s.a - s.b);
    }
    return Number.isFinite(s.slope + s.curvature);
  }
}

/** The height at 0 of the line through (a, atA) and (b, atB). */
function extrapolate(a: number, atA: number, b: number, atB: number): number {
  return (b * atA - a * atB) / (b - a);
}
