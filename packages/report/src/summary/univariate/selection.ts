import type { Warning } from '@logvol/core';
import type { Selection } from '@logvol/selection';
import { summarizeUnivariateFit } from './fit';
import type { SummaryOptions } from '../types';
import type { FitSummary } from '../types';

export interface SelectionSummary extends Pick<Selection, 'level' | 'mean' | 'variance'> {
  readonly fit: FitSummary;
  /** Those of the search and of the fit. */
  readonly warnings: readonly Warning[];
}

/** A selection as plain JSON. */
export function summarizeUnivariateSelection(
  { level, mean, variance, warnings, fit: selected }: Selection,
  options: Omit<SummaryOptions, 'restoredFrom'> = {},
): SelectionSummary {
  const fit = summarizeUnivariateFit(selected, options);
  return { level, mean, variance, fit, warnings: [...warnings, ...fit.warnings] };
}
