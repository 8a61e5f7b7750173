import { LogvolError, type Fit, type Warning } from '@logvol/core';
import { say } from '@logvol/core/internal/options';
import { runBacktest } from '../backtest/backtest';
import type { Precomputed } from '../backtest/segments';
import type { Task } from '../backtest/task';
import type { BacktestOptions, BacktestRows } from '../backtest/types';
import type { ComparedModel } from './types';

/** One of the candidates of a comparison, bound to its data. */
export interface Entrant {
  /** Its fit to the whole series. A portfolio has none, and is judged by its forecasts alone. */
  fit?(): Fit;
  task(options: BacktestOptions): Task;
}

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

/** Fits a model, backtests it if there are `options`, and keeps what it had reached if it fails. Only an abort is thrown. */
export async function runEntry(
  entrant: Entrant,
  options: BacktestOptions | null,
  precomputed: Precomputed,
): Promise<Outcome> {
  let fit: Fit | undefined;
  try {
    fit = entrant.fit?.();
    // The whole fit has checked the same data.
    const known = fit?.warnings ?? [];
    if (options === null) return { fit, warnings: known };
    const task = entrant.task(options);
    const { rows, warnings } = await runBacktest(task, options, precomputed);
    const isKnown = ({ message }: Warning): boolean => known.some((other) => other.message === message);
    const sigma = new Float64Array(task.subject.sample.length).fill(NaN);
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
      warnings: [...known, ...warnings.filter((warning) => !isKnown(warning))],
    };
  } catch (error) {
    options?.signal?.throwIfAborted();
    const failure = error instanceof Error ? error : new Error(String(error));
    return { fit, warnings: fit?.warnings ?? [], failure };
  }
}
