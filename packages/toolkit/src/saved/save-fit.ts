import type { Fit } from '@logvol/core';
import type { MultivariateFit } from '@logvol/multivariate';
import type { SummaryOptions } from '@logvol/report';
import type { SavedFit } from './format';
import type { SavedMultivariateFit } from './multivariate/format';
import { saveMultivariateFit } from './multivariate/save';
import { saveUnivariateFit } from './univariate/save';

/** The name of the series and how it was read, so that a later file can be read in the same way. */
export type SaveFitOptions = Pick<SummaryOptions, 'name' | 'source'>;

/** A fit of one series or of several as plain JSON, from which `restore` makes it again exactly, but for its paths. */
export function saveFit(fit: Fit, options?: SaveFitOptions): SavedFit;
export function saveFit(fit: MultivariateFit, options?: Omit<SaveFitOptions, 'name'>): SavedMultivariateFit;
export function saveFit(
  fit: Fit | MultivariateFit,
  options?: SaveFitOptions,
): SavedFit | SavedMultivariateFit {
  return 'names' in fit ? saveMultivariateFit(fit, options) : saveUnivariateFit(fit, options);
}
