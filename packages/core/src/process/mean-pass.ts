import type { Params } from '../contracts';
import { meanPresent, present } from '@logvol/linalg/internal';
import type { MeanEquation } from './mean';
import type { Rows, Sample } from '../data/sample';
import { inStretches } from '../data/stretches';
import { Tape } from './tape';
import { ShockRule, type ZeroPolicy } from './zeros';

/** Carries on the sum and the count of the squares present. */
function addSquares(values: Float64Array, scale: number, sums: Float64Array, from: number, to: number): void {
  let sum = sums[0];
  let count = 0;
  for (let t = from; t < to; t++) {
    const value = values[t] * scale;
    if (value !== value) continue;
    sum += value * value;
    count++;
  }
  sums[0] = sum;
  sums[1] += count;
}

/** √(mean v²) over the values present, safe in any unit; NaN if there are none. */
export function rootMeanSquare(values: Float64Array): number {
  const meanSquare = (scale: number): number => {
    const sums = new Float64Array(2);
    inStretches(values.length, (from, to) => addSquares(values, scale, sums, from, to));
    return sums[0] / sums[1];
  };
  const plain = meanSquare(1);
  const scale = plain < 1e-280 ? 1e150 : plain > 1e280 ? 1e-160 : 1;
  return Math.sqrt(scale === 1 ? plain : meanSquare(scale)) / scale;
}

function withoutZeros(returns: Float64Array): Float64Array {
  const moves = returns.slice();
  for (let t = 0; t < moves.length; t++) if (moves[t] === 0) moves[t] = NaN;
  return moves;
}

/** What a mean equation puts in place of a return that it lacks. */
export function meanConstants(mean: MeanEquation, returns: Float64Array): Params {
  if (mean.lags === 0) return {};
  return {
    meanReturn: meanPresent(returns),
    rootMeanSquareReturn: rootMeanSquare(withoutZeros(returns)),
  };
}

/** A tape with a sample's returns on it, and none before them. */
export function tapeOf(sample: Rows & Pick<Sample, 'returns'>, lead: number): Tape {
  const tape = new Tape(lead, sample);
  tape.channel('return').fill(NaN, 0, lead).set(sample.returns, lead);
  return tape;
}

/** Runs a bound mean equation over the tape's returns, and answers the means. The first `dropped` rows get none. */
export function runMean(
  tape: Tape,
  at: (t: number) => number,
  dropped: number,
  constants: Params,
): Float64Array {
  const [returns, filled, residual] = ['return', 'filled', 'residual'].map((name) => tape.channel(name));
  const means = new Float64Array(tape.rows.length).fill(NaN, 0, dropped);
  for (let row = 0, t = tape.lead; row < means.length; row++, t++) {
    const mean = row < dropped ? constants.meanReturn : (means[row] = at(t));
    filled[t] = Number.isNaN(returns[t]) ? mean : returns[t];
    residual[t] = row < dropped ? 0 : filled[t] - mean;
  }
  return means;
}

/** Puts on a tape with returns what `runMean` would, from means that are known. */
export function writeResiduals(tape: Tape, means: Float64Array, dropped: number, constants: Params): void {
  const [returns, filled, residual] = ['return', 'filled', 'residual'].map((name) => tape.channel(name));
  const { lead } = tape;
  filled.set(returns.subarray(lead), lead);
  for (let t = lead; t < lead + dropped; t++) if (Number.isNaN(filled[t])) filled[t] = constants.meanReturn;
  for (let t = lead + dropped; t < filled.length; t++) {
    if (filled[t] === filled[t]) residual[t] = filled[t] - means[t - lead];
    else filled[t] = means[t - lead];
  }
}

/** The conditional means of a sample. */
export function meanPath(
  mean: MeanEquation,
  params: Params,
  sample: Sample,
  constants: Params,
): Float64Array {
  if (mean.kind === 'zero') return new Float64Array(sample.length);
  if (mean.kind !== 'custom' && mean.lags === 0 && mean.regressors.length === 0)
    return new Float64Array(sample.length).fill(params.mu);
  const tape = tapeOf(sample, mean.lags);
  return runMean(tape, mean.bind(tape, params, constants), mean.dropped, constants);
}

/** The shocks of the rows from `start` on, NaN before it, with the constant that the zero policy needs. */
export function shocksOf(
  policy: ZeroPolicy,
  params: Params,
  returns: Float64Array,
  means: Float64Array,
  start: number,
  given: Params = {},
): { shocks: Float64Array; constants: Params } {
  const shocks = new ShockRule(policy, params, given).apply(returns, means, start);
  if (policy !== 'min' || given.smallestShock !== undefined) return { shocks, constants: given };
  const smallest = shocks.reduce((least, shock) => Math.min(least, Math.abs(shock) || Infinity), Infinity);
  const smallestShock = smallest === Infinity ? NaN : smallest;
  return shocksOf(policy, params, returns, means, start, { ...given, smallestShock });
}

/** The standard deviation, with divisor 4, of the first five shocks present; that of all if those five are equal. */
export function firstFiveSigma(shocks: Float64Array): number {
  const five = present(shocks).subarray(0, 5);
  const mean = meanPresent(five);
  const spread =
    rootMeanSquare(five.map((shock) => shock - mean)) * Math.sqrt(five.length / (five.length - 1));
  return spread || rootMeanSquare(shocks);
}

/** A tape with a sample's returns and its last shocks, for the regressors of a variance equation. Earlier shocks are `root`. */
export function tapeWithShocks(sample: Sample, lead: number, shocks: Float64Array, root: number): Tape {
  const tape = tapeOf(sample, lead);
  tape
    .channel('shock')
    .fill(root)
    .set(shocks, lead + sample.length - shocks.length);
  return tape;
}
