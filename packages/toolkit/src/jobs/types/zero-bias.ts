import type { Params, Warning } from '@logvol/core';
import type { ModelSummary } from '@logvol/report';
import type { SimulateJob } from './jobs';

/** Simulates a built-in model many times, hides some returns behind zeros, and fits each sample by every zero policy. */
export interface ZeroBiasJob extends Pick<
  SimulateJob,
  'model' | 'options' | 'length' | 'seed' | 'zeroShare'
> {
  readonly command: 'zero-bias';
  readonly params: Params;
  /** 20 by default. Sample r, from 0, is that of a `simulate` job with `seed + r`. */
  readonly replications?: number;
}

export interface PolicyBias {
  readonly zeros: string;
  readonly method: string;
  /** The fits that converged. Only they are averaged. */
  readonly converged: number;
  /** The mean estimate less the truth, and the standard error of that mean; `null` if fewer than two fits converged. */
  readonly params: Readonly<Record<string, { readonly bias: number; readonly standardError: number }>> | null;
}

export interface ZeroBiasResult {
  readonly model: ModelSummary;
  readonly params: Params;
  readonly length: number;
  readonly seed: number;
  readonly zeroShare: number;
  readonly replications: number;
  /** The model's default comes first. */
  readonly policies: readonly PolicyBias[];
  readonly warnings: readonly Warning[];
}
