import { LogvolError } from '@logvol/core';
import { words } from '../cells/header-words';
import { list, plural, quote } from '../phrases';
import type { ColumnKey, Table } from '../types';

const spellings: readonly ((name: string) => string)[] = [
  (name) => name,
  (name) => name.trim().toLowerCase(),
  (name) => words(name).replaceAll(' ', ''),
];

/** The index of a column: by its exact name, else by its name in any case and punctuation, else by number. */
export function findColumn(table: Table, key: ColumnKey, option: string): number {
  const { columns } = table;
  const text = String(key);
  for (const spell of typeof key === 'number' ? [] : spellings) {
    const wanted = spell(text);
    const matches = columns.flatMap((name, i) => (wanted !== '' && spell(name) === wanted ? [i] : []));
    if (matches.length === 1) return matches[0];
    if (matches.length === 0) continue;
    const message = `Columns ${list(matches.map((i) => String(i + 1)))} of ${table.name} are all named ${quote(text)}. Give --${option} the number of one.`;
    throw new LogvolError('ambiguous-column', message, { option });
  }
  const numbered = /^\d+$/.test(text);
  if (numbered && +text >= 1 && +text <= columns.length) return +text - 1;
  throw new LogvolError(
    'unknown-column',
    `${table.name} has no column ${numbered ? text : quote(text)}. Give --${option} a name, or a number from 1, of its ${plural(columns.length, 'column')}: ${list(columns)}.`,
    { option },
  );
}
