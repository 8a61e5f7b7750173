import { commonType } from '../cells/cell-type';
import { namesIdentifier, priceRank, stemOf, words } from '../cells/header-words';
import { findDateColumn, type DateSource } from '../columns/find-date-column';
import { sampleColumn } from '../columns/sample-column';
import { groupRows } from '../list-series';
import { chooseColumns } from '../series/choose-columns';
import type { SeriesOptions, Table } from '../types';
import { datedRows, type DatedRows } from './dated-rows';

/** A series that a file holds, under one of the names by which it can be asked for. Nothing is parsed until then. */
export interface Offer {
  readonly name: string;
  /** A column's header, the instrument in a header such as `SPY Close`, a label in a long table, or the file's name. */
  readonly by: 'header' | 'instrument' | 'label' | 'file';
  /** The rows that hold it. */
  readonly table: Table;
  column(): number;
  dated(): DatedRows;
}

/** A file's name without its folders and its extension, and without that of an archive round it. */
function fileStem(path: string): string {
  return path
    .replace(/^.*[\\/]|^example:/s, '')
    .replace(/\.(gz|zip)$/i, '')
    .replace(/(?<=.)\.[a-z][a-z\d]*$/i, '');
}

/** A name as it is compared when no series has it exactly: in any case and punctuation. */
export const looseName = (name: string): string => words(name).replaceAll(' ', '') || name;

/** The place of the column with this name, in any case and punctuation; else -1. */
export function columnNamed({ columns }: Table, name: string): number {
  const exact = columns.indexOf(name);
  return exact >= 0 ? exact : columns.findIndex((own) => looseName(own) === looseName(name));
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** Whether a tenth or more of the rows repeat a date, as they do when series are stacked. */
function repeatsDates({ rows }: Table, source: DateSource): boolean {
  const seen = new Set<string>();
  for (let row = 0; row < rows; row++) seen.add(source.text(row));
  return seen.size < 0.9 * rows;
}

/**
 * The columns that name the series of each row, each with its groups of rows. Of a ticker, a sector and a currency, it
 * is the one that tells most series apart.
 */
function labelColumns(table: Table, source: DateSource): { column: number; groups: [string, Table][] }[] {
  const isStacked = once(() => repeatsDates(table, source));
  const found = [...table.columns.keys()].flatMap((column) => {
    if (source.columns.includes(column)) return [];
    const cells = sampleColumn(table, column, 12);
    const isText = commonType(cells) === 'text';
    const isLabel = namesIdentifier(table.columns[column])
      ? isText || (cells.length > 0 && cells.every((cell) => /^\d+$/.test(cell)))
      : isText && isStacked();
    const groups = isLabel ? groupRows(table, column) : [];
    return groups.length > 0 && groups.length <= table.rows / 2 ? [{ column, groups }] : [];
  });
  const most = Math.max(...found.map(({ groups }) => groups.length));
  return found.filter(({ groups }) => groups.length === most);
}

/** For headers such as `SPY Close` and `SPY Adj Close`, each instrument with the column of its best price. */
function instruments({ columns }: Table): Map<string, number> {
  const best = new Map<string, number>();
  columns.forEach((header, column) => {
    if (priceRank(header) < 2) return;
    const own = stemOf(header, 'close').stem.split(' ');
    // The order of the words is kept: EUR/USD is not USD/EUR.
    const name = header
      .split(/[\s._,()']+/)
      .filter(
        (part) =>
          words(part) !== '' &&
          words(part)
            .split(' ')
            .every((word) => own.includes(word)),
      )
      .join(' ');
    const rival = best.get(name);
    if (name !== '' && (rival === undefined || priceRank(header) > priceRank(columns[rival])))
      best.set(name, column);
  });
  return best;
}

/** Every series of a table, wide or long. `price` is the column to take where a file or a label stands for a series. */
export function offersOf(table: Table, options: SeriesOptions, price?: string): Offer[] {
  const source = findDateColumn(table, options.time);
  const labels = source ? labelColumns(table, source) : [];
  const taken = [...(source?.columns ?? []), ...labels.map(({ column }) => column)];
  const usual = once(() => {
    const asked = price === undefined ? -1 : columnNamed(table, price);
    return asked >= 0 ? asked : chooseColumns(table, undefined, taken, []).columns[0];
  });
  const whole = { table, dated: once(() => datedRows(table, options)) };
  const labelled = labels.flatMap(({ groups }) =>
    groups.map(([name, part]): Offer => {
      const rows = groups.length > 1 ? { table: part, dated: () => datedRows(part, options) } : whole;
      return { name, by: 'label', ...rows, column: usual };
    }),
  );
  if (labels.some(({ groups }) => groups.length > 1)) return labelled;
  const inColumn = (by: Offer['by'], name: string, column: number): Offer[] =>
    taken.includes(column) ? [] : [{ name, by, ...whole, column: () => column }];
  return [
    ...table.columns.flatMap((name, column) => inColumn('header', name, column)),
    ...[...instruments(table)].flatMap(([name, column]) => inColumn('instrument', name, column)),
    ...labelled,
    { name: fileStem(table.name), by: 'file', ...whole, column: usual },
  ];
}
