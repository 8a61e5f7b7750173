import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { words } from '../cells/header-words';
import { list, plural, printable, quote } from '../phrases';
import type { ColumnKey, Table } from '../types';
import { isUnnamed } from './sample-column';

const spellings: readonly ((name: string) => string)[] = [
  (name) => name,
  (name) => name.trim().toLowerCase(),
  (name) => words(name).replaceAll(' ', ''),
];

/** The columns that any of the rows above the data gives a name that passes the test. */
export function columnsAlsoNamed(
  { columns, headerRows = [] }: Table,
  test: (name: string) => boolean,
): number[] {
  return [...columns.keys()].filter((column) => headerRows.some((row) => test(row[column] ?? '')));
}

/** The one column with this name, under the strictest spelling that finds any. */
function byName(
  table: Table,
  text: string,
  option: string,
  search: (test: (name: string) => boolean) => number[],
): number | undefined {
  for (const spell of spellings) {
    const wanted = spell(text);
    const matches = wanted === '' ? [] : search((name) => spell(name) === wanted);
    if (matches.length === 1) return matches[0];
    if (matches.length === 0) continue;
    const message = say`Columns ${list(matches.map((i) => String(i + 1)))} of ${table.name} are all named
      ${quote(text)}. Give ${named(option)} the number of one.`;
    throw new LogvolError('ambiguous-column', message, { option });
  }
  return undefined;
}

/** What to type in a shell for a column: its name, or its number if the name would not find it. */
export function columnArgument({ columns }: Table, column: number): string | number {
  const name = columns[column];
  const unique = columns.indexOf(name) === columns.lastIndexOf(name);
  const typable = !isUnnamed(name) && !name.startsWith('-') && printable(name, 80) === name;
  return unique && typable ? name : column + 1;
}

/**
 * The index of a column: by its exact name, else by its name in any case and punctuation, else by number, else by
 * what another header row calls it.
 */
export function findColumn(table: Table, key: ColumnKey, option: string): number {
  const { columns } = table;
  const text = String(key);
  const find = (search: Parameters<typeof byName>[3]): number | undefined =>
    typeof key === 'number' ? undefined : byName(table, text, option, search);
  const numbered = /^\d+$/.test(text);
  const column =
    find((test) => columns.flatMap((name, i) => (test(name) ? [i] : []))) ??
    (numbered && +text >= 1 && +text <= columns.length ? +text - 1 : undefined) ??
    find((test) => columnsAlsoNamed(table, test));
  if (column !== undefined) return column;
  throw new LogvolError(
    'unknown-column',
    say`${table.name} has no column ${numbered ? text : quote(text)}. Give ${named(option)} a name, or a number
      from 1, of its ${plural(columns.length, 'column')}: ${list(columns)}.`,
    { option },
  );
}
