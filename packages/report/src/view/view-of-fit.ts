import type { Fit } from '@logvol/core';
import type { MultivariateFit } from '@logvol/multivariate';
import type { MultivariateFitSummary } from '../summary/multivariate/fit';
import type { FitSummary, SummaryOptions } from '../summary/types';
import type { View, ViewOptions } from './types';
import { viewOfMultivariateFit } from './multivariate/fit';
import { viewOfUnivariateFit, type ResultViewOptions } from './univariate/fit';
import { isSeveral, readViewOptions, requireKind } from '../arguments';

/** A fit of one series or of several as a view. */
export function viewOfFit(fit: Fit, options?: ResultViewOptions<FitSummary>): View;
export function viewOfFit(fit: MultivariateFit, options?: ResultViewOptions<MultivariateFitSummary>): View;
export function viewOfFit(fit: Fit | MultivariateFit, given?: SummaryOptions & ViewOptions): View {
  requireKind('viewOfFit', fit, 'fit');
  const options = readViewOptions('viewOfFit', 'fitSummary', given);
  return isSeveral(fit) ? viewOfMultivariateFit(fit, options) : viewOfUnivariateFit(fit, options);
}
