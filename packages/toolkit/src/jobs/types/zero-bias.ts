import type { Params, Warning } from '@logvol/core';
import type { ModelSummary } from '@logvol/report';
import type { SimulateJob } from './jobs';

/** Simulates a built-in model many times, hides some returns behind zeros, and fits each sample by every zero policy. The model must be stationary. */
export interface ZeroBiasJob extends Pick<
  SimulateJob,
  'model' | 'options' | 'length' | 'seed' | 'zeroShare' | 'zeroShares'
> {
  readonly command: 'zero-bias';
  readonly params: Params;
  /** 20 by default. */
  readonly replications?: number;
}

export interface PolicyBias {
  readonly zeros: string;
  readonly method: string;
  /** The fits that converged. Only they are averaged. */
  readonly converged: number;
  /** The mean estimate less the truth, and the standard error of that mean; `null` if fewer than two fits converged. */
  readonly params: Readonly<Record<string, { readonly bias: number; readonly standardError: number }>> | null;
  /** The parameters whose bias a t test finds at 1%. In short samples that may be the estimator's own, and not that of the zeros. */
  readonly biased?: readonly string[];
}

export interface ZeroBiasResult {
  readonly model: ModelSummary;
  readonly params: Params;
  readonly length: number;
  readonly seed: number;
  readonly zeroShare: number;
  readonly replications: number;
  /** The seed with which a `simulate` job draws each sample. They follow from `seed`. */
  readonly seeds?: readonly number[];
  /** The model's default comes first. */
  readonly policies: readonly PolicyBias[];
  readonly warnings: readonly Warning[];
}
