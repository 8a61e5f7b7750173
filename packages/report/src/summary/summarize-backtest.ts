import type { Model } from '@logvol/core';
import type { Backtest } from '@logvol/forecast';
import { finite } from './finite';
import { mergeWarnings, sourceOf } from './source-of';
import { summarizeModel } from './summarize-model';
import type { ModelSummary, Source, SummaryOptions } from './types';
import { readSummaryOptions, requireBacktest } from '../arguments';

/** A backtest without its `rows`, as plain JSON. A number that does not exist is `null`. */
export interface BacktestSummary extends Omit<Backtest, 'rows' | 'qlike' | 'squaredError'> {
  readonly model: ModelSummary;
  readonly source: Source | null;
  /** The name of the series, and the dates of the first and the last observation that was to be forecast. */
  readonly data: { readonly name: string | null; readonly from: string | null; readonly to: string | null };
  /** Set if the model's terms were selected: on the first window, or at each refit. */
  readonly select?: 'first' | 'each';
  readonly qlike: number | null;
  readonly squaredError: number | null;
}

export function summarizeBacktest(
  model: Model,
  backtest: Backtest,
  options?: SummaryOptions,
): BacktestSummary {
  requireBacktest('summarizeBacktest', model, backtest);
  const { name, source } = readSummaryOptions('summarizeBacktest', options);
  const { rows, warnings, ...scores } = backtest;
  return {
    model: summarizeModel(model),
    source: sourceOf(source),
    data: { name: name ?? null, from: rows.date?.at(0) ?? null, to: rows.date?.at(-1) ?? null },
    ...scores,
    qlike: finite(scores.qlike),
    squaredError: finite(scores.squaredError),
    warnings: mergeWarnings(source?.warnings ?? [], warnings),
  };
}
