import { isoDayStart, parseDate } from './parse-date';
import { isMissing, isNumber } from './parse-number';

export type CellType = 'missing' | 'number' | 'date' | 'time' | 'text';

/** What a cell looks like by itself. A date written as one number is a number. */
export function cellType(cell: string): CellType {
  if (!Number.isNaN(isoDayStart(cell))) return 'date';
  if (/^-?\d+(\.\d+)?$/.test(cell)) return 'number';
  if (isMissing(cell)) return 'missing';
  if (!/[\d\u0660-\u0e59\uff10-\uff19]/.test(cell)) return 'text';
  if (/^\d{1,4}([-/])\d\d?\1\d{1,4}$/.test(cell)) return 'date';
  if (isNumber(cell)) return 'number';
  if (/^\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]m)?( ?- ?\d\d?:\d\d)?$/i.test(cell)) return 'time';
  return parseDate(cell, 'dmy') ? 'date' : 'text';
}

/** The commonest type among the cells that are not missing; on a tie, text loses. */
export function commonType(cells: readonly string[]): CellType {
  const counts = { missing: 0, date: 0, number: 0, time: 0, text: 0 };
  for (const cell of cells) counts[cellType(cell)]++;
  counts.missing = 0;
  return (Object.keys(counts) as CellType[]).reduce((best, type) =>
    counts[type] > counts[best] ? type : best,
  );
}
