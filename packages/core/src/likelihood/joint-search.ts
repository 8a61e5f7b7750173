import type { Likelihood } from './likelihood';
import type { RowLikelihood, RowModel } from './row-likelihood';

/** The search of a model that explains a second series too. */
export interface JointSearch {
  /** The likelihood of both series, given how σ and the shocks follow from θ. */
  joint?(model: RowModel): Likelihood & Pick<RowLikelihood, 'sigma'>;
}
