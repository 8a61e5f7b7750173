import type { Fit } from '@logvol/core';
import type { MultivariateFit } from '@logvol/multivariate';
import { checkTextOptions, isSeveral, requireKind } from '../arguments';
import { summarizeFit } from '../summary/summarize-fit';
import type { MultivariateFitSummary } from '../summary/multivariate/fit';
import type { FitSummary } from '../summary/types';
import { formatMultivariateFit } from './multivariate/fit';
import { formatUnivariateFit } from './univariate/fit';
import { withWarnings, type TextOptions } from './format-warnings';

/** A fit of one series or several, or its summary, as text for a person. It is safe to print, whatever the names in it. */
export function formatFit(
  given: Fit | MultivariateFit | FitSummary | MultivariateFitSummary,
  options: TextOptions = {},
): string {
  requireKind('formatFit', given, 'fit', 'fitSummary');
  checkTextOptions('formatFit', options);
  const fit = ('update' in given ? summarizeFit(given as Fit) : given) as FitSummary | MultivariateFitSummary;
  const text = isSeveral(fit) ? formatMultivariateFit(fit) : formatUnivariateFit(fit);
  return withWarnings(text, fit.warnings, options);
}
