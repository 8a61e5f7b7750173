import { allFinite } from './bounded-function';
import { APPROACH, NEAR } from './bounded-step';
import type { ConstrainedModel } from './constrained-model';
import type { FeasibleSet } from './feasible-set';
import { dot, norm } from './nearest-point';

/** `BoundedStep` under constraints: a step of sequential quadratic programming, corrected back onto the set. */
export class ConstrainedStep {
  length = 0;
  predicted = 0;
  heldBack = false;
  /** The rows on which the step ends. */
  private held: number[] = [];

  constructor(
    private readonly set: FeasibleSet,
    private readonly model: ConstrainedModel,
  ) {}

  /** Writes the end of the step under the linearised constraints. Damping μ rises until it is within the radius. */
  take(x: Float64Array, radius: number, holdBack: boolean, out: Float64Array): void {
    const { model } = this;
    const isShort = (j: number): boolean => holdBack && model.rows[j].value > NEAR;
    const spaces = model.rows.map(({ normal, value }, j) => ({
      normal,
      level: -value * (isShort(j) ? APPROACH : 1),
    }));
    let damping = 0;
    this.predicted = 0;
    for (let attempt = 0; attempt < 200; attempt++) {
      const { point: z, multipliers } = model.solve(spaces, damping);
      const length = (this.length = norm(z));
      const form = model.form(z);
      if (length > 1.1 * radius) {
        damping = Math.max(
          1.5 * damping,
          ((damping + form / length ** 2) * length) / radius - form / length ** 2,
        );
        continue;
      }
      const met = spaces.flatMap((_, j) => (multipliers[j] > 0 ? j : []));
      this.held = met.filter((j) => !isShort(j));
      this.heldBack = this.held.length < met.length;
      // −m(z) = ½ zᵀ B z + μ ‖z‖² + Σ λⱼ slackⱼ at the solution, a sum in which nothing cancels.
      this.predicted = met.reduce(
        (sum, j) => sum - multipliers[j] * spaces[j].level,
        form / 2 + damping * length ** 2,
      );
      this.set.move(x, z, model.scales, out);
      return;
    }
  }

  /** Prepares for a move along the face that holds the point. */
  keepToFace(): void {
    this.held = this.model.pressed.map(({ row }) => row);
  }

  /** Corrects the end of a step for the constraints' curvature; false if it cannot be made feasible. */
  correct(x: Float64Array): boolean {
    return allFinite(x) && this.set.restore(x, this.model.slopes, this.model.scales, this.held);
  }

  /** Σ λⱼ Δcⱼ over the constraints that stay active: the relative rise of the value that is only their rounding. */
  drift(from: Float64Array, to: Float64Array): number {
    const { pressed, slopes } = this.model;
    const p = to.map((value, i) => value - from[i]);
    let sum = 0;
    for (const { row, multiplier, hessian } of pressed) {
      if (row >= slopes.length || !this.held.includes(row)) continue;
      const bend = hessian?.reduce(
        (total, h, k) => total + h * p[k % p.length] * p[Math.floor(k / p.length)],
        0,
      );
      sum += multiplier * (dot(slopes[row], p) + (bend ?? 0) / 2);
    }
    return sum;
  }
}
