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
  readonly empiricalShocks: ByName<readonly number[]>;
}
