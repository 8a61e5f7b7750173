import type { Fit } from '@logvol/core';
import type { MultivariateFit } from '@logvol/multivariate';
import { summarizeMultivariateFit, type MultivariateFitSummary } from './multivariate/fit';
import type { FitSummary, SummaryOptions } from './types';
import { summarizeUnivariateFit } from './univariate/fit';
import { isSeveral, readSummaryOptions, requireKind } from '../arguments';

/** All that a fit reports, of one series or of several, as plain JSON. */
export function summarizeFit(fit: Fit, options?: SummaryOptions): FitSummary;
export function summarizeFit(
  fit: MultivariateFit,
  options?: Omit<SummaryOptions, 'name'>,
): MultivariateFitSummary;
export function summarizeFit(
  fit: Fit | MultivariateFit,
  given?: SummaryOptions,
): FitSummary | MultivariateFitSummary {
  requireKind('summarizeFit', fit, 'fit');
  const options = readSummaryOptions('summarizeFit', given);
  return isSeveral(fit) ? summarizeMultivariateFit(fit, options) : summarizeUnivariateFit(fit, options);
}
