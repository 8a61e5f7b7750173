import {
  carryBackward,
  RowLikelihood,
  zeros,
  type Kernel,
  type RowModel,
} from '@logvol/core/internal/likelihood';
import { addMultiple, crossProducts, dot, setCombination, setProduct, total } from '@logvol/linalg/internal';
import type { Problem } from '../extended/extension';
import { AparchKernel, writeRatios } from './kernel';

/**
 * The kernel with its second derivatives, for a sample without missing rows. With H = (2 / δ) ln s and e the direction of δ,
 *
 *     ∂²h = 2 ∂²s / δs − (δ / 2) ∂h ∂hᵀ − (H / 2 + 1 / δ) (e ∂hᵀ + ∂h eᵀ) − H² e eᵀ / 2δ
 *
 * and Σ pull_t 2 ∂²s_t / δs_t is Σ λ_t (second derivatives with the past held), with λ carried backward.
 */
class CurvedKernel extends AparchKernel {
  /** The part of Σ pull_t ∂²h_t that is no multiple of ∂h, as (row, column, sum). */
  rest: [number, number, number][] = [];
  private theta: Float64Array = new Float64Array(0);
  private readonly adjoint = zeros(this.lead + this.rows);
  private readonly spares: Float64Array[] = [];

  override states(...at: Parameters<Kernel['states']>): Float64Array {
    this.theta = at[0];
    return super.states(...at);
  }

  readonly curvature: Kernel['curvature'] = (pull, weights) => {
    const { problem, adjoint, rows, lead, byDelta, work } = this;
    const { alpha, gamma, beta, delta, place } = this.read(this.theta);
    const [state, logs, rises, falls] = [work.state, work.logs, work.rises, work.falls].map((all) =>
      this.lagged(all),
    );
    const [size, one, other, ofDelta, ...ofBeta] = Array.from(
      { length: 4 + beta.length },
      (_, i) => (this.spares[i] ??= zeros(rows)),
    );
    const omega = problem.mean.shocks.size;
    const later = (lag: number): Float64Array => adjoint.subarray(lag, lag + rows);
    const rest: CurvedKernel['rest'] = (this.rest = []);
    const addPresample = (at: number, lag: number, coefficient: number): void => {
      const sum = (total(adjoint.subarray(0, lag)) * work.state[0] * this.logStart) / 2;
      rest.push([at, place, sum], [place, place, (coefficient * sum * this.logStart) / 2]);
    };

    carryBackward(
      adjoint,
      setProduct(one, pull, writeRatios(one, 2 / delta, state)),
      lead,
      this.carries,
      work.none,
    );
    setCombination(size, -2 * Math.log(problem.mean.unit), [1], [this.lagged(work.logVariance)]);
    addMultiple(weights, -delta / 2, pull);
    setCombination(ofDelta, 0, [-0.5, -1 / delta], [setProduct(one, pull, size), pull]);
    rest.push([place, place, -dot(one, size) / (2 * delta)]);

    const gain = byDelta * Math.exp(delta * byDelta);
    rest.push(
      [omega, place, gain * total(later(0))],
      [place, place, gain * byDelta * dot(later(0), this.lagged(work.intercept))],
    );
    problem.columns.forEach(({ values }, k) =>
      rest.push([place + 1 + k, place, gain * dot(later(0), values)]),
    );

    alpha.forEach((value, i) => {
      const [a, g] = [omega + 1 + i, omega + 1 + alpha.length + i];
      setProduct(other, setProduct(one, later(i + 1), logs), logs);
      const sums = crossProducts([rises, falls], [later(i + 1), one, other]);
      [-1, 1].forEach((sign, side) => {
        const base = 1 + sign * gamma[i];
        const log = Math.log(base);
        const [plain, once, twice] = sums.slice(3 * side).map((sum) => sum * base ** delta);
        const byPower = log * plain + once;
        rest.push(
          [a, g, (sign * delta * plain) / base],
          [a, place, byPower],
          [g, g, (value * delta * (delta - 1) * plain) / base ** 2],
          [g, place, (value * sign * (plain + delta * byPower)) / base],
          [place, place, value * (log * (byPower + once) + twice)],
        );
      });
      addPresample(a, i + 1, value);
    });

    const carried = beta.map((value, j) => {
      const b = place - beta.length + j;
      rest.push([b, place, dot(setProduct(one, later(j + 1), state), size) / 2]);
      addPresample(b, j + 1, value);
      return { place: b, values: setCombination(ofBeta[j], 0, [delta / 2], [one]) };
    });
    return [{ place, values: ofDelta }, ...carried];
  };
}

/** The shared likelihood with the whole Hessian of the variance equation. */
export class CurvedLikelihood extends RowLikelihood {
  private readonly curved: CurvedKernel;

  constructor(problem: Problem, isRelative: boolean, unknowns: RowModel['unknowns']) {
    const { shocks, residuals } = problem.mean;
    const { density: family, settings } = problem.structure;
    const kernel = new CurvedKernel(problem, isRelative);
    super({ unknowns, shocks, kernel, family, residuals, skip: settings.skip });
    this.curved = kernel;
  }

  override evaluate(...at: Parameters<RowLikelihood['evaluate']>): number {
    const [{ length }, , hessian] = at;
    this.curved.rest = [];
    const value = super.evaluate(...at);
    for (const [a, b, sum] of this.curved.rest)
      if (hessian) hessian[b * length + a] = hessian[a * length + b] -= sum / this.count;
    return value;
  }
}
