import type { Warning } from '@logvol/core';

/** What to say on saving a fit that was carried on from `start`, if the observations between them were suspect. */
export function heldValues(fit: readonly Warning[], start: readonly Warning[]): Warning[] {
  const isNew = ({ code, message }: Warning): boolean =>
    code === 'suspect-values' && !start.some((known) => known.message === message);
  if (!fit.some(isNew)) return [];
  const message =
    'The saved state now holds these suspect values, and every forecast from it rests on them. Correct the data, and load again ' +
    'if only the last observation was wrong. Otherwise start from an earlier copy of the model, or fit it again.';
  return [{ code: 'suspect-values', message }];
}
