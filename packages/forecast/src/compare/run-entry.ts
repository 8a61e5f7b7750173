import { LogvolError, type Fit, type Model, type Warning } from '@logvol/core';
import { dataFor } from '@logvol/core/internal/checks';
import { say } from '@logvol/core/internal/options';
import { backtestWith } from '../backtest/backtest';
import { fitSafely } from '../backtest/fit-safely';
import type { Precomputed } from '../backtest/segments';
import type { BacktestOptions, BacktestRows } from '../backtest/types';
import type { Schedule } from './schedule';
import type { ComparedModel } from './types';

/** What one model made of the data. */
export interface Outcome {
  readonly fit?: Fit;
  /** `sigma` is on every observation of the series, with NaN where no forecast starts. */
  readonly forecasts?: { readonly rows: BacktestRows; readonly sigma: Float64Array };
  readonly warnings: readonly Warning[];
  readonly failure?: Error;
}

export function errorOf({ failure }: Outcome): ComparedModel['error'] {
  return failure ? { code: failure instanceof LogvolError ? failure.code : null, ...say`${failure}` } : null;
}

/** Fits and backtests a model, and keeps what it had reached if it fails. Only an abort is thrown. */
export async function runEntry(
  model: Model,
  returns: ArrayLike<number>,
  schedule: Schedule | null,
  { levels, dates, x, name, signal, onProgress }: BacktestOptions,
  precomputed: Precomputed,
): Promise<Outcome> {
  let fit: Fit | undefined;
  try {
    fit = fitSafely(model, returns, dataFor(model, { dates, x, name, standardErrors: false }));
    if (schedule === null) return { fit, warnings: fit.warnings };
    const options = { ...schedule, levels, dates, x, name, signal, onProgress };
    const { rows, warnings } = await backtestWith(model, returns, options, precomputed);
    // The whole fit has checked the same data.
    const known = fit.warnings;
    const isKnown = ({ message }: Warning): boolean => known.some((other) => other.message === message);
    const sigma = new Float64Array(returns.length).fill(NaN);
    rows.sigma.forEach((value, t) => (sigma[rows.row[t] - 1] = value));
    if (rows.qlike.includes(Infinity)) {
      throw new LogvolError(
        'overflow',
        'A variance forecast is so near 0 that its loss is infinite. Try a longer window.',
      );
    }
    return {
      fit,
      forecasts: { rows, sigma },
      warnings: [...fit.warnings, ...warnings.filter((warning) => !isKnown(warning))],
    };
  } catch (error) {
    signal?.throwIfAborted();
    const failure = error instanceof Error ? error : new Error(String(error));
    return { fit, warnings: fit?.warnings ?? [], failure };
  }
}
