import { parseNumber } from '../cells/parse-number';
import { looseName } from '../files/offers';
import { quote } from '../phrases';
import { isAmount, isEmpty, POSITION_PARTS, type Part } from './parts';
import type { PositionRow } from './types';

/** A row of a table of positions, as text. Its numbers have a decimal point. */
export type PositionCells = Readonly<Partial<Record<Part, string>>>;

export interface CellFault {
  /** From 0. */
  readonly row: number;
  readonly part: Part;
  readonly message: string;
}

function amountFault(part: Part, text: string): string | undefined {
  const value = parseNumber(text, '.');
  if (text.includes('%')) return `${quote(text)} is a share of an unknown whole. Give an amount.`;
  if (!Number.isFinite(value)) return `${quote(text)} is not a number. Write one like 1500.25.`;
  if (part === 'multiplier' && value <= 0)
    return 'Give one above 0; a short position has a negative quantity.';
  return undefined;
}

function filledCells(cells: PositionCells): Map<Part, string> {
  const all = POSITION_PARTS.map((part) => [part, cells[part]?.trim() ?? ''] as const);
  return new Map(all.filter(([part, text]) => !isEmpty(part, text)));
}

/**
 * The positions of a table, and every wrong cell at once, where a reader stops at the first. Empty rows are skipped.
 * `series` are the names that the price files offer; without them, names are not looked up.
 */
export function checkCells(
  rows: readonly PositionCells[],
  series?: readonly string[],
): { positions: PositionRow[]; faults: CellFault[] } {
  const known = series && new Set(series.map(looseName));
  const seriesFault = (text: string): string | undefined => {
    const name = text.replace(/^1\//, '');
    if (known?.has(looseName(name)) ?? true) return undefined;
    return `The price files have no series ${quote(name)}. Correct the name, or add its file.`;
  };
  const faults: CellFault[] = [];
  const positions = rows.flatMap((cells, row) => {
    const filled = filledCells(cells);
    if (filled.size === 0) return [];
    const mark = (part: Part, message?: string): void =>
      void (message && faults.push({ row, part, message }));
    if (!filled.has('name')) mark('name', 'Name its series, or remove the row.');
    for (const [part, text] of filled)
      if (part !== 'group') mark(part, isAmount(part) ? amountFault(part, text) : seriesFault(text));
    if (!filled.has('value') && !filled.has('quantity')) mark('value', 'Give a value or a quantity.');
    if (filled.has('value') && filled.has('quantity'))
      mark('quantity', 'Give a value or a quantity, not both.');
    const entries = [...filled].map(([part, text]) => [part, isAmount(part) ? parseNumber(text, '.') : text]);
    return [Object.fromEntries(entries) as PositionRow];
  });
  return { positions, faults };
}
