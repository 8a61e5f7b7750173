import type { MultivariateSelectionSummary, SelectionSummary } from '@logvol/report';
import type { SelectOptions } from '@logvol/selection';
import type { MultivariateFitJob, MultivariateFitResult } from './multivariate';
import type { FitJob, FitResult } from './jobs';

/** `options` describes the general log-GARCH model. Its method is `ols` unless it says otherwise. */
export interface SelectJob
  extends Omit<FitJob, 'command' | 'saved'>, Pick<SelectOptions, 'level' | 'diagnostics'> {
  readonly command: 'select';
  readonly keep?: readonly string[];
}

/** `saved` and `table` are those of the selected fit. */
export interface SelectResult extends SelectionSummary, Pick<FitResult, 'saved' | 'table' | 'view'> {}

export interface MultivariateSelectJob
  extends
    Omit<MultivariateFitJob, 'command' | 'saved' | 'pairs'>,
    Pick<SelectJob, 'keep' | 'level' | 'diagnostics'> {
  readonly command: 'select-multivariate';
}

export interface MultivariateSelectResult
  extends MultivariateSelectionSummary, Pick<MultivariateFitResult, 'saved' | 'table' | 'view'> {}
