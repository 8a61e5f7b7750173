import type { Params } from '@logvol/core';
import type { Recursion, Tape } from '@logvol/core/internal/process';
import { LagSums } from './lag-sums';
import { LAGS } from './weights';

/** The rows that one transform serves. At this length it costs about as much as their sums within the block. */
const BLOCK = 256;

/** Σ weight_i square_{t−i} over the lags after `from`, up to `to`. */
function lagSum(weights: Float64Array, squares: Float64Array, t: number, from: number, to: number): number {
  let even = 0;
  let odd = 0;
  let i = from;
  for (; i + 1 < to; i += 2) {
    even += weights[i] * squares[t - 1 - i];
    odd += weights[i + 1] * squares[t - 2 - i];
  }
  return i < to ? even + odd + weights[i] * squares[t - 1 - i] : even + odd;
}

/**
 * σ²_t = intercept / (1 − beta1) + Σ λ_i ε²_{t−i}, row by row. Rows go in blocks, and the part of each sum that lies
 * before its block is kept. The first block works that part out as its rows are reached, and all paths of a forecast
 * share it. Each later block gets it from one transform.
 */
export class FigarchRecursion implements Recursion {
  private readonly squares: Float64Array;
  private readonly shock: Float64Array;
  private readonly sigmas: Float64Array;
  private readonly first: number[] = [];
  private later:
    | { sums: LagSums; ofWeights: Float64Array; ofSquares: Float64Array[]; far: Float64Array }
    | undefined;
  /** Where the first block starts and where the latest of the others does, or −1. */
  private origin = -1;
  private block = -1;
  private rewrites = 0;

  constructor(
    private readonly weights: Float64Array,
    private readonly gain: number,
    private readonly tape: Tape,
    private readonly constants: Params,
    private readonly intercept: (t: number) => number,
  ) {
    this.squares = tape.channel('square', LAGS);
    this.shock = tape.channel('shock');
    this.sigmas = tape.channel('sigma');
  }

  presample(t: number): void {
    this.squares[t] = this.constants.rootMeanSquare ** 2;
    this.origin = -1;
  }

  sigma(t: number): number {
    if (this.origin < 0 || t < this.origin || this.rewrites !== this.tape.rewrites.count) this.restart(t);
    const { weights, squares, first, origin } = this;
    const within = (t - origin) % BLOCK;
    while (t - origin < BLOCK && first.length <= within)
      first.push(lagSum(weights, squares, origin + first.length, first.length, LAGS));
    const far = t - origin < BLOCK ? first[within] : this.before(t - within)[within];
    return Math.sqrt(this.gain * this.intercept(t) + far + lagSum(weights, squares, t, 0, within));
  }

  record(t: number): void {
    const size = this.shock[t] === this.shock[t] ? this.shock[t] : this.sigmas[t];
    this.squares[t] = size * size;
    if (t < this.block) this.block = -1;
    if (t < this.origin) this.origin = -1;
  }

  private restart(t: number): void {
    this.origin = t;
    this.block = -1;
    this.first.length = 0;
    this.rewrites = this.tape.rewrites.count;
  }

  /** What the rows before the index `block` add to each row of the block. */
  private before(block: number): Float64Array {
    if (!this.later) {
      const sums = new LagSums(BLOCK);
      this.later = {
        sums,
        ofWeights: sums.ofWeights(this.weights),
        ofSquares: [],
        far: new Float64Array(BLOCK),
      };
    }
    const { sums, ofWeights, ofSquares, far } = this.later;
    if (block === this.block) return far;
    this.block = block;
    sums.addTo(far.fill(0), ofWeights, sums.ofValues(this.squares.subarray(block - LAGS, block), ofSquares));
    // Rounding in a transform can leave a sum of zeros just below 0.
    for (let i = 0; i < BLOCK; i++) if (far[i] < 0) far[i] = 0;
    return far;
  }
}
