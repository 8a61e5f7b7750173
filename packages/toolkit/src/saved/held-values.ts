import type { Warning } from '@logvol/core';
import { PRICE_FAULTS } from '@logvol/core/internal/checks';

/** What to say on saving a fit that was carried on from `start`, if the observations between them were suspect. */
export function heldValues(fit: readonly Warning[], start: readonly Warning[]): Warning[] {
  const isNew = ({ code, message }: Warning): boolean =>
    PRICE_FAULTS.includes(code) && !start.some((known) => known.message === message);
  const held = fit.find(isNew);
  if (held === undefined) return [];
  const message =
    'The saved state now holds these suspect values, and every forecast from it rests on them. Correct the data, and load again ' +
    'if only the last observation was wrong. Otherwise start from an earlier copy of the model, or fit it again.';
  return [{ code: held.code, message }];
}
