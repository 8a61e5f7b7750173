import type { Transform } from '@logvol/io';
import type { Envelope, SavedFit } from '../format';

/** A tracker as plain JSON. */
export interface SavedTracker extends Envelope {
  readonly kind: 'tracker';
  /** The last price. Its time is the date of the fit's state. */
  readonly price: number;
  /** The time of the first price that came too soon for a model of daily returns. */
  readonly crowdedFrom?: string;
  readonly options: {
    readonly returns: Transform;
    readonly suspect: 'warn' | 'refuse';
    readonly levels: readonly number[];
    readonly shocks: 'empirical' | 'density';
    readonly periodsPerYear?: number;
  };
  readonly fit: SavedFit;
}
