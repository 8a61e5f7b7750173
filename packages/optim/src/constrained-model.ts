import { symmetricEigen } from '@logvol/linalg';
import { magnitude, type BoundedFunction, type Point } from './bounded-function';
import { ACTIVE, type FeasibleSet, type Row } from './feasible-set';
import { LEAST_CURVATURE, NEGATIVE_CURVATURE, SCALE_MEMORY } from './local-model';
import { addTo, dot, nearestPoint, Span, type HalfSpace, type Nearest } from './nearest-point';

/**
 * `LocalModel` under constraints, at a feasible point. The curvature is that of the Lagrangian f − Σ λⱼ cⱼ, and
 *
 *     decrement = min over λ ≥ 0 of √(rᵀ B⁻¹ r),   r = g − Σ λⱼ aⱼ
 *
 * over the normals aⱼ of the active constraints and bounds. It is zero just where the KKT conditions hold.
 */
export class ConstrainedModel {
  readonly free: Int32Array;
  readonly scales: Float64Array;
  decrement = Infinity;
  modified = false;
  downhillCurve: Float64Array | null = null;
  slopes: Float64Array[] = [];
  /** Active rows have the value 0. */
  rows: Row[] = [];
  /** The multipliers of the rows that the gradient presses on, and the Hessians of the curved ones. */
  pressed: { row: number; multiplier: number; hessian: Float64Array | null }[] = [];
  private gradient: Float64Array;
  /** B = Σ curvaturesₖ axesₖ axesₖᵀ */
  private curvatures: Float64Array;
  private axes: Float64Array[] = [];

  constructor(
    private readonly f: BoundedFunction,
    private readonly set: FeasibleSet,
  ) {
    this.free = Int32Array.from({ length: f.n }, (_, i) => i);
    this.scales = new Float64Array(f.n);
    this.gradient = this.curvatures = new Float64Array(f.n);
  }

  build({ x, value, gradient, hessian }: Point): void {
    const { set, scales } = this;
    const { n } = this.f;
    const s = magnitude(value);
    const values = set.values(x);
    const slopes = (this.slopes = set.slopes(x, values));
    const slacks = values.map((c) => (c <= ACTIVE ? 0 : c));
    const lagrangian = hessian.map((entry) => entry / s);
    const rescale = (memory: number): void => {
      for (let i = 0; i < n; i++) {
        const effects = slopes.map((slope, j) => Math.abs(slope[i]) / Math.max(1, values[j]));
        const own = Math.max(Math.sqrt(Math.abs(lagrangian[i * n + i])), Math.abs(gradient[i]) / s);
        scales[i] = Math.max(own, memory * scales[i], ...effects) || 1;
      }
      this.gradient = gradient.map((slope, i) => slope / s / scales[i]);
      this.rows = set.rows(x, slacks, slopes, scales);
    };

    rescale(SCALE_MEMORY);
    const active = this.rows.flatMap((row, j) => (row.value === 0 ? j : []));
    const cone = (): HalfSpace[] => active.map((j) => ({ normal: this.rows[j].normal, level: 0 }));
    const { multipliers } = nearestPoint(
      this.gradient.map((slope) => -slope),
      cone(),
    );
    this.pressed = active.flatMap((row, k) => {
      if (!(multipliers[k] > 0)) return [];
      const curved = row < values.length && !set.inequalities[row].linear;
      const own = curved ? set.inequalities[row].curvature(x, values[row], slopes[row]) : null;
      if (own) addTo(lagrangian, -multipliers[k], own);
      return { row, multiplier: multipliers[k], hessian: own };
    });
    rescale(1);

    const scaled = lagrangian.map((entry, k) => entry / scales[k % n] / scales[Math.floor(k / n)]);
    for (let i = 0; i < n; i++) if (this.f.isFixed(i)) scaled[i * n + i] = 1;
    this.convexify(scaled.map((entry) => Math.max(-1e100, Math.min(1e100, entry))));
    this.decrement = Math.sqrt(this.form(this.solve(cone(), 0).point));
  }

  /** zᵀ B z */
  form(z: Float64Array): number {
    return this.axes.reduce((sum, axis, k) => sum + this.curvatures[k] * dot(axis, z) ** 2, 0);
  }

  /** The minimum of gᵀ z + ½ zᵀ (B + damping · I) z over half-spaces: a nearest point once the form is whitened. */
  solve(spaces: readonly HalfSpace[], damping: number): Nearest {
    const roots = this.curvatures.map((curvature) => Math.sqrt(curvature + damping));
    const whiten = (v: Float64Array): Float64Array => roots.map((root, k) => dot(this.axes[k], v) / root);
    const { point, multipliers } = nearestPoint(
      whiten(this.gradient).map((slope) => -slope),
      spaces.map(({ normal, level }) => ({ normal: whiten(normal), level })),
    );
    const z = new Float64Array(this.f.n);
    this.axes.forEach((axis, k) => addTo(z, point[k] / roots[k], axis));
    return { point: z, multipliers };
  }

  /** Only curvature along the face that holds the point matters, so a form that is not convex is cut down to it. */
  private convexify(curvature: Float64Array): void {
    const { n } = this.f;
    let eigen = symmetricEigen(curvature, n);
    if (eigen.values[0] < LEAST_CURVATURE && this.pressed.length > 0) {
      const span = new Span(this.pressed.map(({ row }) => this.rows[row].normal));
      const projector = Array.from(
        this.free,
        (i) => span.resolve(Float64Array.from(this.free, (j) => +(i === j))).rest,
      );
      const images = projector.map((p) => p.map((_, i) => dot(curvature.subarray(i * n, i * n + n), p)));
      // P B P + (I − P)
      const onFace = curvature.map((_, k) => {
        const [i, j] = [Math.floor(k / n), k % n];
        return dot(projector[i], images[j]) + +(i === j) - projector[i][j];
      });
      eigen = symmetricEigen(onFace, n);
    }
    const { values, vectors } = eigen;
    this.axes = Array.from(values, (_, k) => values.map((_, i) => vectors[i * n + k]));
    this.curvatures = values.map((value) => Math.max(Math.abs(value), LEAST_CURVATURE));
    this.modified = values[0] < LEAST_CURVATURE;
    this.downhillCurve = values[0] < NEGATIVE_CURVATURE ? this.axes[0] : null;
  }
}
