import { LogvolError } from '@logvol/core';
import { bySurface, named, say } from '@logvol/core/internal/options';
import { commonType } from '../cells/cell-type';
import { namesAmount, namesDate, namesIdentifier, priceRank, words } from '../cells/header-words';
import { columnArgument, columnsAlsoNamed, findColumn } from '../columns/find-column';
import { countsRows, isUnnamed, sampleColumn } from '../columns/sample-column';
import { list, plural, quote } from '../phrases';
import type { SeriesOptions, Table } from '../types';

const rankNames = ['', '', 'price', 'close', 'adjusted close'];

/** Row numbers, also with gaps where rows were dropped, and time counted in plain numbers. */
function isIndex(table: Table, column: number): boolean {
  const name = table.columns[column];
  if (countsRows(table, column)) return true;
  if (!namesDate(name) && !(column === 0 && isUnnamed(name))) return false;
  const values = sampleColumn(table, column).map(Number);
  const rising = values.every((value, i) => i === 0 || value > values[i - 1]);
  return rising && (namesDate(name) || values.every(Number.isInteger));
}

function isNumeric(table: Table, column: number): boolean {
  return commonType(sampleColumn(table, column)) === 'number';
}

/** Whether a column labels the rows: by its name, or as a few whole numbers that repeat. */
function isIdentifier(table: Table, column: number): boolean {
  if (namesIdentifier(table.columns[column])) return true;
  const cells = sampleColumn(table, column);
  return cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size <= cells.length / 4;
}

/** Both signs are needed to leave a column out unasked: a "Key rate" is a series, and so is a price in whole yen. */
function holdsCodes(table: Table, column: number): boolean {
  return (
    namesIdentifier(table.columns[column]) && sampleColumn(table, column).every((cell) => /^\d+$/.test(cell))
  );
}

/** The close, if the only other candidate is the last trade of the same instrument. */
function closeBesideLast(table: Table, candidates: readonly number[]): number | undefined {
  if (candidates.length !== 2) return undefined;
  const names = candidates.map((column) => words(table.columns[column]));
  const stems = names.map((name) => name.replace(/\b(last|close|closing|price|px)\b| /g, ''));
  const closes = candidates.filter((_, i) => !/\blast\b/.test(names[i]));
  return stems[0] === stems[1] && closes.length === 1 ? closes[0] : undefined;
}

function byDefault(
  table: Table,
  taken: readonly number[],
  regressors: readonly number[],
): { column: number; reason: string } {
  const free = table.columns.map((_, column) => column).filter((column) => !taken.includes(column));
  // A close with unreadable cells is chosen all the same: its error is better than another column's values.
  const hasFigures = (column: number): boolean => {
    const cells = sampleColumn(table, column);
    const type = commonType(cells);
    return type === 'number' || (type === 'text' && cells.some((cell) => /\d/.test(cell)));
  };
  const initials = ['o', 'h', 'l', 'c'].every((name) => table.columns.includes(name));
  const ranks = table.columns.map((name) => (initials && name === 'c' ? 3 : priceRank(name)));
  let candidates: number[] = [];
  for (let rank = 4; rank >= 2 && candidates.length === 0; rank--) {
    candidates = free.filter((column) => ranks[column] === rank && hasFigures(column));
    if (candidates.length === 1) return { column: candidates[0], reason: `it is the ${rankNames[rank]}` };
    const close = rank === 3 ? closeBesideLast(table, candidates) : undefined;
    if (close !== undefined) return { column: close, reason: 'it is the close' };
  }
  if (candidates.length === 0) {
    const numeric = free.filter((column) => isNumeric(table, column));
    candidates = numeric.length > 1 ? numeric.filter((column) => !isIndex(table, column)) : numeric;
    if (candidates.length === 1) return { column: candidates[0], reason: 'it is the only numeric column' };
    const returns = candidates.filter((column) => /^(log ?)?returns?$/.test(words(table.columns[column])));
    const quoted = candidates.some((column) => ranks[column] > 0);
    if (returns.length === 1 && !quoted && !regressors.includes(returns[0]))
      return { column: returns[0], reason: 'it holds the returns' };
    const rest = candidates.filter((column) => !regressors.includes(column));
    if (rest.length === 1) return { column: rest[0], reason: 'the other numeric columns are regressors' };
    if (candidates.length === 0) candidates = numeric;
  }
  if (candidates.length === 0) {
    const message = say`${table.name} has no column of numbers to use among ${list(table.columns)}. Check that
      the export holds values; if so, name its ${named('column')} or ${named('separator')}.`;
    throw new LogvolError('unknown-column', message, { option: 'column' });
  }
  const values = candidates.filter((column) => !isIdentifier(table, column));
  if (values.length > 0) candidates = values;
  const names = candidates.map((column) => table.columns[column]);
  const likeliest = candidates.find((column) => !namesAmount(table.columns[column])) ?? candidates[0];
  const example = say`, as in ${named('column', columnArgument(table, likeliest))}`;
  throw new LogvolError(
    'ambiguous-column',
    say`${table.name} has ${plural(names.length, 'column')} that could be the series: ${list(names)}. Choose
      with ${named('column')}${bySurface({ library: example, page: '' })}.`,
    { option: 'column' },
  );
}

/**
 * The columns asked for; else the adjusted close, the close, the price or the only numeric column that is not taken.
 * Unless it is a column's name, `A,B` is a list, and `all` is every numeric column with no other use.
 * It leaves out identifiers, unless `keepsCodes` is set.
 */
export function chooseColumns(
  table: Table,
  asked: SeriesOptions['column'],
  taken: readonly number[],
  regressors: readonly number[],
  keepsCodes = false,
): { columns: number[]; reason: string } {
  const isAsked = (name: string): boolean => name.toLowerCase() === String(asked).toLowerCase();
  const isPhrase =
    typeof asked === 'string' &&
    !table.columns.some(isAsked) &&
    !(asked.includes(',') && columnsAlsoNamed(table, isAsked).length > 0);
  if (isPhrase && asked === 'all') {
    const used = [...taken, ...regressors];
    const numeric = [...table.columns.keys()].filter(
      (column) => !used.includes(column) && isNumeric(table, column) && !isIndex(table, column),
    );
    const codes = keepsCodes ? [] : numeric.filter((column) => holdsCodes(table, column));
    const columns = numeric.filter((column) => !codes.includes(column));
    const but = codes.length > 0 ? ` but ${list(codes.map((column) => table.columns[column]))}` : '';
    if (columns.length > 0) return { columns, reason: `all the numeric columns${but}` };
    return chooseColumns(table, undefined, taken, regressors);
  }
  const keys = isPhrase ? asked.split(',').map((key) => key.trim()) : [asked ?? []].flat();
  if (keys.length === 0) {
    const { column, reason } = byDefault(table, taken, regressors);
    return { columns: [column], reason };
  }
  const columns = keys.map((key) => findColumn(table, key, 'column'));
  const twice = columns.find((column, i) => columns.indexOf(column) !== i);
  if (twice !== undefined) {
    const message = say`${named('column')} names ${quote(table.columns[twice])} twice. Name each column once.`;
    throw new LogvolError('invalid-option', message, { option: 'column' });
  }
  return { columns, reason: 'as asked' };
}
