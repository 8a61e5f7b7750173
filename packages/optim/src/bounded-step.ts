import { cholesky, choleskySolve } from '@logvol/linalg';
import type { BoundedFunction } from './bounded-function';
import type { LocalModel } from './local-model';

/** A step that is held back covers at most this share of the way to a bound. */
export const APPROACH = 0.7;
/** A bound within this scaled distance is never far. */
export const NEAR = 1e-4;

/** Lowers a local model within a trust region and the bounds. */
export class BoundedStep {
  /** The scaled length of the last step, and the fall of the model along it. */
  length = 0;
  predicted = 0;
  /** True if the last step was kept short of a bound that it would have reached. */
  heldBack = false;
  private readonly z: Float64Array;
  private readonly direction: Float64Array;
  private readonly work: Float64Array;
  private readonly factor: Float64Array;
  /** −1 or 1 for a coordinate that has met its lower or upper limit, else 0. */
  private readonly pinned: Int8Array;

  constructor(
    private readonly f: BoundedFunction,
    private readonly model: LocalModel,
  ) {
    this.z = new Float64Array(f.n);
    this.direction = new Float64Array(f.n);
    this.work = new Float64Array(f.n);
    this.factor = new Float64Array(f.n * f.n);
    this.pinned = new Int8Array(f.n);
  }

  /**
   * Writes the end of the step from `x` to `out`. It heads for the minimum of m(z) + ½ λ ‖z‖²; a coordinate
   * that meets a bound stays there, and the others go on to their new minimum.
   */
  take(x: Float64Array, radius: number, holdBack: boolean, out: Float64Array): void {
    const { f, z, direction, pinned } = this;
    const { size: m, free, scales } = this.model;
    const room = (a: number, side: number): number =>
      ((side < 0 ? f.lower : f.upper)[free[a]] - x[free[a]]) * scales[free[a]];
    const isHeld = (a: number, side: number): boolean => holdBack && Math.abs(room(a, side)) > NEAR;

    z.fill(0);
    pinned.fill(0);
    for (let pass = 0; pass < m; pass++) {
      this.aim(radius);
      let share = 1;
      let first = -1;
      for (let a = 0; a < m; a++) {
        if (direction[a] === 0) continue;
        const limit = room(a, direction[a]) * (isHeld(a, direction[a]) ? APPROACH : 1);
        const reach = Math.max(0, (limit - z[a]) / direction[a]);
        if (reach < share) [share, first] = [reach, a];
      }
      for (let a = 0; a < m; a++) z[a] += share * direction[a];
      if (first < 0) break;
      pinned[first] = Math.sign(direction[first]);
    }

    out.set(x);
    this.heldBack = false;
    let square = 0;
    this.predicted = 0;
    for (let a = 0; a < m; a++) {
      const i = free[a];
      const short = pinned[a] !== 0 && isHeld(a, pinned[a]);
      this.heldBack ||= short;
      if (pinned[a] === 0 || short) out[i] = f.clamp(i, x[i] + z[a] / scales[i]);
      else out[i] = pinned[a] < 0 ? f.lower[i] : f.upper[i];
      square += z[a] * z[a];
      this.predicted -= (z[a] * (this.model.gradient[a] + this.slopeAt(a))) / 2;
    }
    this.length = Math.sqrt(square);
  }

  /** (g + B z)ₐ */
  private slopeAt(a: number): number {
    const { size: m, gradient, curvature } = this.model;
    let slope = gradient[a];
    for (let b = 0; b < m; b++) slope += curvature[a * m + b] * this.z[b];
    return slope;
  }

  /**
   * Solves (B + λ I) d = −(g + B z + λ z) over the unpinned coordinates, raising λ from 0 until their part w of
   * z + d is about within the radius, by the iteration of Moré and Sorensen (1983):
   *
   *     λ ← λ + (‖w‖ / radius − 1) ‖w‖² / wᵀ (B + λ I)⁻¹ w
   */
  private aim(radius: number): void {
    const { z, direction, work, factor, pinned } = this;
    const { size: m, curvature } = this.model;
    let lambda = 0;
    for (let attempt = 0; attempt < 100; attempt++) {
      for (let a = 0; a < m; a++) {
        for (let b = 0; b < a; b++) factor[a * m + b] = pinned[a] || pinned[b] ? 0 : curvature[a * m + b];
        factor[a * m + a] = curvature[a * m + a] + lambda;
      }
      if (!cholesky(factor, m, factor)) {
        lambda = Math.max(100 * lambda, 1e-10);
        continue;
      }
      for (let a = 0; a < m; a++) direction[a] = pinned[a] ? 0 : -this.slopeAt(a) - lambda * z[a];
      choleskySolve(factor, m, direction);
      let square = 0;
      for (let a = 0; a < m; a++) {
        work[a] = pinned[a] ? 0 : z[a] + direction[a];
        square += work[a] * work[a];
      }
      if (Math.sqrt(square) <= 1.1 * radius) return;
      choleskySolve(factor, m, work);
      let form = 0;
      for (let a = 0; a < m; a++) form += work[a] * (z[a] + direction[a]);
      lambda += ((Math.sqrt(square) / radius - 1) * square) / form;
    }
    direction.fill(0);
  }
}
