import { restore } from '@logvol/toolkit';
import type { Saved } from '@logvol/toolkit/internal';
import { offer } from '../plugins';

/** Refuses a saved model that is not at hand, or is at another version. It loads the code of all built-in models. */
export function requireRestorable(saved: Saved): void {
  restore(saved, { models: offer.models });
}
