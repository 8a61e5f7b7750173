import type { MultivariateFitSummary } from '../summary/multivariate/fit';
import type { FitSummary } from '../summary/types';
import { formatMultivariateFit } from './multivariate/fit';
import { formatUnivariateFit } from './univariate/fit';
import type { TextOptions } from './format-warnings';

/** A fit of one series or several as text for a person. It is safe to print, whatever the names in it. */
export function formatFit(fit: FitSummary | MultivariateFitSummary, options?: TextOptions): string {
  return 'names' in fit ? formatMultivariateFit(fit, options) : formatUnivariateFit(fit, options);
}
