import { optionFlag } from '@logvol/core/internal/options';
import type { Choice } from '@logvol/io';
import type { Source } from '../summary/types';

/** Each choice of the reader, with its reason and the flag that overrides it. */
export function choiceFacts(choices: readonly Choice[]): [string, string][] {
  return choices.map(({ what, value, reason, option }) => [
    what.charAt(0).toUpperCase() + what.slice(1),
    `${value}  (${reason}; ${optionFlag(option)})`,
  ]);
}

/** The file, and how it was read. */
export function sourceFacts(source: Source | null | undefined): [string, string][] {
  return source ? [['File', source.file], ...choiceFacts(source.choices)] : [];
}
