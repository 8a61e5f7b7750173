import type { Score } from '@logvol/forecast';
import { readSummaryOptions, requireKind } from '../arguments';
import { sourceOf } from './source-of';
import type { Source, SummaryOptions } from './types';

/** The scores of forecasts made elsewhere without their `rows`, as plain JSON. */
export interface ScoreSummary extends Omit<Score, 'rows'> {
  readonly source: Source | null;
  /** The name of the outcomes, and the dates of the first and the last that was scored. */
  readonly data: { readonly name: string | null; readonly from: string | null; readonly to: string | null };
}

export function summarizeScore(score: Score, options?: SummaryOptions): ScoreSummary {
  requireKind('summarizeScore', score, 'score');
  const { name = null, source } = readSummaryOptions('summarizeScore', options);
  const { rows, ...scores } = score;
  return {
    source: sourceOf(source),
    data: { name, from: rows.date?.at(0) ?? null, to: rows.date?.at(-1) ?? null },
    ...scores,
    warnings: [...(source?.warnings ?? []), ...score.warnings],
  };
}
