import { priceRank, stemOf, words } from '../cells/header-words';
import type { Table } from '../types';

/** The columns that make a series' bars. */
export interface BarColumns {
  readonly high: number;
  readonly low: number;
  /** The close in the unit of the bars, if the series is adjusted and they are not. */
  readonly rawClose?: number;
}

type Part = 'high' | 'low' | 'close';

const initials: Readonly<Record<string, string>> = { h: 'high', l: 'low', c: 'close' };

/** The names of the columns, with `h`, `l` and `c` spelt out if the table has all three. */
function spelt({ columns }: Table): readonly string[] {
  const plain = columns.map((name) => name.toLowerCase());
  const isShort = Object.keys(initials).every((name) => plain.includes(name));
  return isShort
    ? plain.map((name, i) => (Object.hasOwn(initials, name) ? initials[name] : columns[i]))
    : columns;
}

const keyOf = (part: Part, isAdjusted: boolean, stem: string): string => `${part} ${isAdjusted} ${stem}`;

interface Index {
  readonly names: readonly string[];
  readonly columns: ReadonlyMap<string, number[]>;
}

/** A batch asks once for each series of a wide table. */
const indexes = new WeakMap<Table['columns'], Index>();

function indexOf(table: Table): Index {
  const known = indexes.get(table.columns);
  if (known) return known;
  const [names, columns] = [spelt(table), new Map<string, number[]>()];
  names.forEach((name, column) => {
    for (const part of ['high', 'low', 'close'] as const) {
      const { stem, isAdjusted, hasPart } = stemOf(name, part);
      if (!hasPart) continue;
      const key = keyOf(part, isAdjusted, stem);
      columns.set(key, [...(columns.get(key) ?? []), column]);
    }
  });
  indexes.set(table.columns, { names, columns });
  return { names, columns };
}

/**
 * The High and Low whose headers name the same instrument as the series' own: `High` for `Close`, `SPY.High` for
 * `SPY.Adjusted`. Where two columns could be either, there are none.
 */
export function barColumns(table: Table, series: number): BarColumns | null {
  const { names, columns } = indexOf(table);
  const { stem, isAdjusted } = stemOf(names[series], 'close');
  const others = (part: Part, adjusted: boolean): number[] =>
    (columns.get(keyOf(part, adjusted, stem)) ?? []).filter((column) => column !== series);
  for (const adjusted of isAdjusted ? [true, false] : [false]) {
    const [highs, lows] = [others('high', adjusted), others('low', adjusted)];
    if (highs.length !== 1 || lows.length !== 1) continue;
    const closes = adjusted === isAdjusted ? [] : others('close', false);
    const rawClose = closes.find((column) => priceRank(names[column]) === 3) ?? closes[0];
    return { high: highs[0], low: lows[0], rawClose };
  }
  return null;
}

/** The columns whose headers hold a measure's name and more, such as `SPY.rv` for `rv`, each with the instrument it names. */
export function labelledColumns({ columns }: Table, measure: string): { column: number; stem: string }[] {
  const phrase = ` ${words(measure)} `;
  return columns.flatMap((name, column) => {
    const text = ` ${words(name)} `;
    const stem = text.includes(phrase) ? stemOf(text.replace(phrase, ' '), 'close').stem : '';
    return stem === '' ? [] : [{ column, stem }];
  });
}
