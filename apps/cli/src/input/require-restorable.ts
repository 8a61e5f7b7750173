import { restore, type SavedFit, type SavedMultivariateFit } from '@logvol/toolkit';
import { offer } from '../plugins';

/** Refuses a saved model that is not at hand, or is at another version. It loads the code of all built-in models. */
export function requireRestorable(saved: SavedFit | SavedMultivariateFit): void {
  restore(saved, { models: offer.models });
}
