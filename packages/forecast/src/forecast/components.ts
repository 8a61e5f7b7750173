import { GROUPS, groupStart } from '../shocks/groups';

/** The parts of a mixture, group by group: part i is centre_i + σ_i Z, and stands for `weight` paths, or for one. */
export interface Components {
  readonly centre: Float64Array;
  readonly sigma: Float64Array;
  readonly weight: Float64Array | null;
  /** Where each group's parts end. */
  readonly ends: Int32Array;
  readonly paths: number;
}

export function eachPath(centre: Float64Array, sigma: Float64Array): Components {
  const paths = sigma.length;
  const ends = Int32Array.from({ length: GROUPS }, (_, group) => groupStart(group + 1, paths));
  return { centre, sigma, weight: null, ends, paths };
}

/** Bins are even in σ / (σ + scale), so near the scale each is 3% wide. Paths over 4 times larger or smaller stay apart. */
const BINS = 128;
const REACH = 4;

/**
 * Where all paths have one centre, those of a group with nearly the same σ become two parts, which keep their mean and
 * variance. The error is of third order in the width of a bin.
 */
export class Condenser {
  private readonly centre: Float64Array;
  private readonly sigma: Float64Array;
  private readonly weight: Float64Array;
  /** For each bin, the count of its σ, their sum and the sum of their squares. */
  private readonly bins = new Float64Array(3 * BINS);

  constructor(paths: number) {
    [this.centre, this.sigma, this.weight] = [0, 1, 2].map(() => new Float64Array(paths));
  }

  /** The parts hold until the next call. */
  condense(centre: number, sigmas: Float64Array, scale: number): Components {
    const { sigma, weight } = this;
    const paths = sigmas.length;
    const ends = new Int32Array(GROUPS);
    let parts = 0;
    for (let group = 0; group < GROUPS; group++) {
      parts = this.gather(
        sigmas.subarray(groupStart(group, paths), groupStart(group + 1, paths)),
        scale,
        parts,
      );
      ends[group] = parts = this.empty(parts);
    }
    return { centre: this.centre.fill(centre, 0, parts), sigma, weight, ends, paths };
  }

  private gather(sigmas: Float64Array, scale: number, parts: number): number {
    const { bins } = this;
    for (let i = 0; i < sigmas.length; i++) {
      const own = sigmas[i];
      if (own < REACH * scale && REACH * own > scale) {
        const at = 3 * (((BINS * own) / (own + scale)) | 0);
        bins[at]++;
        bins[at + 1] += own;
        bins[at + 2] += own * own;
      } else {
        this.sigma[parts] = own;
        this.weight[parts++] = 1;
      }
    }
    return parts;
  }

  private empty(parts: number): number {
    const { bins, sigma, weight } = this;
    for (let at = 0; at < bins.length; at += 3) {
      const count = bins[at];
      if (count === 0) continue;
      const mean = bins[at + 1] / count;
      const variance = bins[at + 2] / count - mean * mean;
      // What is no more than rounding counts as 0.
      const spread = count > 1 && variance > 1e-12 * mean * mean ? Math.sqrt(variance) : 0;
      sigma[parts] = mean - spread;
      weight[parts++] = spread > 0 ? count / 2 : count;
      if (spread === 0) continue;
      sigma[parts] = mean + spread;
      weight[parts++] = count / 2;
    }
    bins.fill(0);
    return parts;
  }
}
