import type { Fit } from '@logvol/core';
import { modelShapes, requireShape } from '@logvol/core/internal/options';
import type { MultivariateFit } from '@logvol/multivariate';
import type { SummaryOptions } from '@logvol/report';
import { isSeveral, readSummaryOptions } from '@logvol/report/internal';
import type { SavedFit } from './format';
import type { SavedMultivariateFit } from './multivariate/format';
import { saveMultivariateFit } from './multivariate/save';
import { saveUnivariateFit } from './univariate/save';

/** The name of the series and how it was read, so that a later file can be read in the same way. */
export type SaveFitOptions = Pick<SummaryOptions, 'name' | 'source'>;

/** A fit of one series or of several as plain JSON, from which `restore` makes it again exactly, but for its paths. */
export function saveFit(fit: Fit, options?: SaveFitOptions): SavedFit;
export function saveFit(fit: MultivariateFit, options?: Omit<SaveFitOptions, 'name'>): SavedMultivariateFit;
export function saveFit(fit: Fit | MultivariateFit, given?: SaveFitOptions): SavedFit | SavedMultivariateFit {
  requireShape('saveFit', fit, ...modelShapes.fit);
  const options: SaveFitOptions = readSummaryOptions('saveFit', given);
  return isSeveral(fit) ? saveMultivariateFit(fit, options) : saveUnivariateFit(fit, options);
}
