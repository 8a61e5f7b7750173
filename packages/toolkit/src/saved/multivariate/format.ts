import type {
  ByName,
  MultivariateFindings,
  MultivariateOptions,
  MultivariateState,
} from '@logvol/multivariate';
import type { StoredMultivariateFit } from '@logvol/multivariate/internal';
import type { Envelope, SavedFit } from '../format';

/** A fit of several series as plain JSON. */
export interface SavedMultivariateFit extends Envelope {
  readonly kind: 'multivariate';
  readonly model: Omit<MultivariateOptions, 'margin' | 'margins'> & {
    readonly margin: SavedFit['model'];
    readonly margins: ByName<SavedFit['model']>;
  };
  /** The order of the series in every matrix. */
  readonly names: readonly string[];
  readonly equations: ByName<SavedFit>;
  readonly correlation: StoredMultivariateFit['correlation'];
  readonly findings: MultivariateFindings;
  readonly state: MultivariateState;
  /** The joint part of how the fit stood before its last observation. Each equation holds its own. */
  readonly beforeLast?: Pick<MultivariateFindings, 'warnings'> & {
    readonly state: Omit<MultivariateState, 'margins'>;
  };
  readonly empiricalShocks: ByName<readonly number[]>;
}
