import type { Params } from '@logvol/core';
import {
  carrySlopes,
  ColumnPool,
  zeros,
  type IsFree,
  type Kernel,
  type StateSlopes,
} from '@logvol/core/internal/likelihood';
import type { Density } from '@logvol/distributions';
import { meanSquareOf, meanSquareSlope, writeIntercept } from '../extended/columns';
import type { Problem } from '../extended/extension';
import { expectedLog } from './measure';

export const REALIZED_NAMES = ['alpha1', 'beta1', 'xi', 'phi', 'eta1', 'eta2', 'lambda'];

/** The places before row 0 that the shared recursions need. */
const LEAD = 2;

/**
 * h_t = intercept + alpha1 y_{t−1} + beta1 h_{t−1}, with h = ln σ², y = ln m and h_1 = ln b. On a gap y is its
 * expectation, through which the parameters of the measure's equation move h too.
 */
export class RealizedKernel implements Kernel {
  readonly log = true;
  private readonly state: Float64Array;
  private readonly filled: Float64Array;
  private readonly gaps: readonly number[];
  private readonly pool: ColumnPool;
  private params: Params = {};
  private shocks: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly logs: Float64Array,
  ) {
    this.shocks = problem.mean.residuals;
    [this.state, this.filled] = [zeros(logs.length), logs.slice()];
    this.gaps = [...logs.keys()].filter((t) => logs[t] !== logs[t] && t < logs.length - 1);
    this.pool = new ColumnPool(LEAD + logs.length);
  }

  states(theta: Float64Array, _: Density, shocks: Float64Array): Float64Array {
    const { problem, state, filled, logs } = this;
    const first = problem.mean.shocks.size + 1;
    const params = Object.fromEntries(REALIZED_NAMES.map((name, i) => [name, theta[first + i]]));
    const { alpha1, beta1 } = params;
    [this.params, this.shocks] = [params, shocks];
    writeIntercept(state, problem, theta, REALIZED_NAMES.length)[0] = Math.log(meanSquareOf(problem, shocks));
    for (let t = 0; t < state.length - 1; t++) {
      if (logs[t] !== logs[t]) filled[t] = expectedLog(params, state[t], shocks[t] * Math.exp(-state[t] / 2));
      state[t + 1] += alpha1 * filled[t] + beta1 * state[t];
    }
    return state;
  }

  slopes(theta: Float64Array, shockSlopes: Float64Array[], isFree: IsFree): StateSlopes {
    const { problem, state, filled, shocks, pool } = this;
    const { alpha1, beta1, phi, eta1, eta2 } = this.params;
    const first = shockSlopes.length;
    const size = first + 1 + REALIZED_NAMES.length + problem.columns.length;
    const directs = Array.from({ length: size }, (_, a) =>
      pool
        .at(size + a)
        .subarray(LEAD)
        .fill(0),
    );
    const [byOmega, byAlpha, byBeta, byXi, byPhi, byEta1, byEta2, , ...byColumns] = directs.slice(first);
    shockSlopes.forEach(
      (slope, a) => (directs[a][0] = meanSquareSlope(problem, shocks, slope) / meanSquareOf(problem, shocks)),
    );
    byOmega.fill(1, 1);
    byAlpha.set(filled.subarray(0, -1), 1);
    byBeta.set(state.subarray(0, -1), 1);
    byColumns.forEach((direct, i) => direct.set(problem.columns[i].values.subarray(1), 1));
    const carry = pool.at(2 * size).fill(beta1);
    for (const t of this.gaps) {
      const precision = Math.exp(-state[t] / 2);
      const isSeen = shocks[t] === shocks[t];
      const z = isSeen ? shocks[t] * precision : 0;
      const byZ = alpha1 * (eta1 + 2 * eta2 * z);
      carry[LEAD + t] += alpha1 * phi - (byZ * z) / 2;
      shockSlopes.forEach((slope, a) => (directs[a][t + 1] = byZ * precision * slope[t]));
      byXi[t + 1] = alpha1;
      byPhi[t + 1] = alpha1 * state[t];
      byEta1[t + 1] = alpha1 * z;
      byEta2[t + 1] = isSeen ? alpha1 * (z * z - 1) : 0;
    }
    const slopes = directs.map((_, a) => pool.at(a));
    carrySlopes(slopes, directs, LEAD, [{ lag: 1, values: carry }], pool.at(2 * size + 1));
    return Array.from(theta, (_, a) => (a < size && isFree(a) ? slopes[a].subarray(LEAD) : null));
  }
}
