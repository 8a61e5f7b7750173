import type { Choice } from '@logvol/io';
import type { Source } from '../summary/types';
import type { Fact } from './layout';

/** Each choice of the reader, with its reason and the option that overrides it. */
export function choiceFacts(choices: readonly Choice[]): Fact[] {
  return choices.map(({ what, value, reason, option }) => [
    what.charAt(0).toUpperCase() + what.slice(1),
    `${value}  (${reason})`,
    option,
  ]);
}

/** The file, and how it was read. */
export function sourceFacts(source: Source | null | undefined): Fact[] {
  return source ? [['File', source.file], ...choiceFacts(source.choices)] : [];
}

/** The same without the reasons. */
export function briefSourceFacts(source: Source | null): Fact[] {
  if (!source) return [];
  const read = source.choices.map(({ what, value }) => `${what}: ${value}`).join('; ');
  return [
    ['File', source.file],
    ...(read ? [['Read as', `${read}. logvol inspect says why.`] as const] : []),
  ];
}
