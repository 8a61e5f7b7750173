import { LogvolError, type Warning } from '@logvol/core';
import { say } from '@logvol/core/internal/options';
import { words } from '../cells/header-words';
import { findDecimal } from '../columns/find-decimal';
import { readNumbers } from '../columns/read-numbers';
import { isUnnamed } from '../columns/sample-column';
import { list, printable, quote } from '../phrases';
import type { DecimalMark, NamedFile, ReadOptions, Table } from '../types';
import { findPositions, type Places } from './find-positions';
import { isAmount, isEmpty, POSITION_PARTS, type Part } from './parts';
import type { PositionRow } from './types';

/** A column's numbers. `decimal` is for cells that do not show their mark, since it may be meant for the prices alone. */
function numbersOf(table: Table, column: number, { name }: Places, decimal?: DecimalMark): Float64Array {
  const read = (mark?: DecimalMark): Float64Array => {
    try {
      // Naming the mark spares the test for a value far from the rest: positions differ in size as prices do not.
      return readNumbers(table, column, mark ?? findDecimal(table, column).mark).values;
    } catch (error) {
      if (!(error instanceof LogvolError)) throw error;
      if (error.code === 'ambiguous-number' && decimal && !mark) return read(decimal);
      let row = 0;
      while (row < table.rows - 1 && table.line(row) !== error.line) row++;
      const owner = `Position ${quote(table.cell(row, name))}`;
      const message = error.option
        ? say`${owner}: ${error}`
        : `${owner}: ${quote(table.cell(row, column))} on ${table.unit} ${error.line} of ${table.name}, column ${quote(table.columns[column])}, is not a finite number. Correct the cell.`;
      throw new LogvolError(error.code, message, error);
    }
  };
  return column < 0 ? new Float64Array(table.rows).fill(NaN) : read();
}

/** A mistyped `multiplier`, or a `currency` where `fx` is meant, would change the figures unseen. */
function unusedColumns({ name, columns }: Table, places: Places): Warning[] {
  const used = Object.values(places);
  const unused = columns.filter((header, i) => header !== '' && !isUnnamed(header) && !used.includes(i));
  if (unused.length === 0) return [];
  const currency = unused.some((header) => /^(currency|ccy)$/.test(words(header)))
    ? ' A currency converts nothing: name the series of its exchange rate under fx.'
    : '';
  const message = `These columns of ${name} are not used: ${list(unused, 10)}. A position has a name, a value or a quantity, and may have a multiplier, fx, proxy and group.${currency}`;
  return [{ code: 'unused-columns', message }];
}

function checkHeaders({ name, columns }: Table, places: Places): void {
  const given = columns.map((header) => words(header));
  const twice = Object.values(places).find((place) => place >= 0 && given.lastIndexOf(given[place]) > place);
  if (twice === undefined) return;
  const message = `${name} has two columns called ${quote(columns[twice])}. Remove or rename one.`;
  throw new LogvolError('ambiguous-column', message, { option: 'positions' });
}

/** The positions of a file, each with the words that point at it. A row that is not a whole position is an error. */
export async function readPositions(
  { name, content }: NamedFile,
  { decimal, ...options }: ReadOptions & { readonly decimal?: DecimalMark },
): Promise<{ positions: PositionRow[]; owners: string[]; warnings: Warning[] }> {
  const file = printable(name, 1000);
  const { table, places } = await findPositions(content, file, options);
  if (table.rows === 0)
    throw new LogvolError('too-short', `${file} has a header but no positions. Add a row for each.`);
  checkHeaders(table, places);
  const amounts = POSITION_PARTS.filter(isAmount).map(
    (part) => [part, numbersOf(table, places[part], places, decimal)] as const,
  );
  const owners: string[] = [];
  const positions = Array.from({ length: table.rows }, (_, row): PositionRow => {
    const cell = (part: Part): string => (places[part] < 0 ? '' : table.cell(row, places[part]));
    const line = table.line(row);
    const owner = `${cell('name') === '' ? 'A position' : `Position ${quote(cell('name'))}`} (${table.unit} ${line} of ${file})`;
    const refuse = (fault: string): never => {
      throw new LogvolError('bad-value', `${owner} ${fault}`, { line });
    };
    owners.push(owner);
    if (cell('name') === '') refuse('has no name. Name its series, or remove the row.');
    const sizes = amounts.flatMap(([part, values]) => {
      const text = cell(part);
      if (text.includes('%'))
        refuse(`has the ${part} ${quote(text)}, a share of an unknown whole. Give an amount.`);
      if (!Number.isNaN(values[row])) return [[part, values[row]] as const];
      return isEmpty(part, text) ? [] : refuse(`has the ${part} ${quote(text)}. Give a number.`);
    });
    const { value, quantity, multiplier } = Object.fromEntries(sizes) as Partial<Record<Part, number>>;
    if (value === undefined && quantity === undefined)
      refuse('has neither a value nor a quantity. Give one, which may be 0, or remove the row.');
    if (value !== undefined && quantity !== undefined)
      refuse('has both a value and a quantity. Empty one of them, or rename its column.');
    if (multiplier !== undefined && multiplier <= 0)
      refuse(`has the multiplier ${multiplier}. Give one above 0; a short position has a negative quantity.`);
    const names = (['fx', 'proxy'] as const).filter((part) => !isEmpty(part, cell(part)));
    return {
      name: cell('name'),
      ...Object.fromEntries(sizes),
      ...Object.fromEntries(names.map((part) => [part, cell(part)])),
      ...(!/^(null)?$/.test(cell('group')) && { group: cell('group') }),
    };
  });
  return { positions, owners, warnings: [...table.warnings, ...unusedColumns(table, places)] };
}
