import type { Fit, Model, Params, RowData } from '../contracts';

/** What a one-step forecast needs of a fit: its innovation distribution, and the mean and sigma of the row after its last. */
export interface Refit extends Pick<Fit, 'params' | 'density' | 'shocks' | 'empiricalShocks'> {
  readonly mean: number;
  readonly sigma: number;
}

/**
 * What a converged `fit` with this `warmStart` gives on the rows `from` … `to` − 1, or `null` to leave that window
 * to `fit`. The next call may overwrite `empiricalShocks`.
 */
export type Refitter = (from: number, to: number, warmStart: Params) => Refit | null;

/** A model may offer a shortcut for fitting many windows of one series. Backtests use it where it is there. */
export interface RefittingModel extends Model {
  refitter?(returns: ArrayLike<number>, data?: RowData): Refitter;
  /** A safer variant, with its name in a sentence. Backtests and comparisons fit it where the model's own fit is unsound. */
  fallback?(): { readonly model: Model; readonly name: string };
}
