import { LogvolError, type Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { cellType } from '../cells/cell-type';
import type { Grid, Sheet } from '../grid';
import { plural, quote } from '../phrases';
import type { Choice } from '../types';
import { findBody, isComment, profileOf, type Profile } from './find-body';
import { columnNames, findHeader, headerRows } from './find-header';

export interface Layout {
  readonly columns: readonly string[];
  readonly headerRows?: readonly (readonly string[])[];
  /** The rows of the grid that hold data. */
  readonly body: Uint32Array;
  readonly choices: readonly Choice[];
  readonly warnings: readonly Warning[];
}

function rowOfLine(grid: Grid, file: string, line: number): number {
  for (let row = 0; row < grid.rows - 1; row++) if (grid.line(row) === line) return row;
  const message = say`${named('header', line)} is not a line of ${file} with names on it and data below. Give a
    line number from 1, or 0 for no header.`;
  throw new LogvolError('invalid-option', message, { option: 'header' });
}

/** Whether an uneven row holds data. One with cells too many or too few would put values in the wrong column. */
function checkUnevenRow(grid: Grid, row: number, width: number, profile: Profile, file: string): boolean {
  const cells = grid.cells(row);
  const filled = cells.findLastIndex((cell) => cell !== '') + 1;
  if (filled === 0) return false;
  const short =
    profile.rigid &&
    cells.length < profile.width &&
    cells.slice(1).some((cell) => cellType(cell) === 'number');
  if (filled <= width && !short) return true;
  const line = grid.line(row);
  const fix = short
    ? 'Complete the line or remove it; the file may have been cut off.'
    : say`Put quotes round numbers and text that hold the separator, or name another with ${named('separator')}.`;
  throw new LogvolError(
    'bad-value',
    say`Line ${line} of ${file} has ${plural(filled, 'cell')}, but the table has ${plural(width, 'column')}.
      ${fix}`,
    { line, option: short ? undefined : 'separator' },
  );
}

/** A printed data frame has a row of dots where it leaves rows out. A return across that gap would be false. */
function refuseShortened(grid: Grid, row: number, file: string): void {
  const cells = grid.cells(row).filter(Boolean);
  const isGap = cells.every((cell) => /^(\.{2,3}|[…⋮·])$/.test(cell)) && cells.some((cell) => cell !== '..');
  if (!isGap && cells.join() !== '---') return;
  const line = grid.line(row);
  const message = `Line ${line} of ${file} stands for rows that were left out when the table was printed. Save the whole table as CSV.`;
  throw new LogvolError('unreadable-file', message, { line });
}

/** The data rows, without comments and repeats of the header. */
function bodyRows(
  grid: Grid,
  first: number,
  end: number,
  header: number,
  file: string,
  keep: (row: number) => boolean,
): Uint32Array {
  const names = header < 0 ? [] : grid.cells(header);
  const body = new Uint32Array(end - first);
  let count = 0;
  const isData = (row: number): boolean => {
    const lead = grid.cell(row, 0);
    if (isComment(lead)) return false;
    if (lead.length <= 3 && /^(\.{2,3}|[…⋮·]|---)?$/.test(lead) && grid.width(first) > 1)
      refuseShortened(grid, row, file);
    if (lead === names[0] && grid.cells(row).join() === names.join()) return false;
    return lead !== '' || grid.width(row) <= 1 || grid.cells(row).some(Boolean);
  };
  // A row that starts with a digit is no comment, gap or blank, and repeats only a header that starts with one too.
  const digitsSettle = !/^\d/.test(names[0] ?? '');
  for (let row = first; row < end; row++) {
    if (((digitsSettle && grid.startsWithDigit?.(row)) || isData(row)) && keep(row)) body[count++] = row;
  }
  return body.subarray(0, count);
}

/** A row just below the data with a number in a numeric column may be a total, or data with a broken date. */
function droppedNumbers({ grid, unit }: Sheet, end: number, { types }: Profile, file: string): Warning[] {
  if (end >= grid.rows) return [];
  const cells = grid.cells(end);
  if (isComment(cells[0]) || !cells.some((cell, i) => types[i] === 'number' && cellType(cell) === 'number'))
    return [];
  const message = `Left out ${unit} ${grid.line(end)} of ${file}, ${quote(cells.join(' ').trim())}, as a footer, although it holds a number. If it is data, correct it to match the rows above.`;
  return [{ code: 'dropped-row', message }];
}

/** Tells the header and the data from titles, notes and footers, by what the rows hold. */
export function findLayout(sheet: Sheet, file: string, headerLine?: number | false): Layout {
  const { grid, unit } = sheet;
  if (sheet.names) {
    const body = new Uint32Array(grid.rows).map((_, row) => row);
    return { columns: sheet.names, body, choices: [], warnings: [] };
  }
  if (grid.rows === 0)
    throw new LogvolError('unreadable-file', `${file} is empty. Export or download it again.`);
  const profile = profileOf(grid);
  const found = findBody(grid, profile);
  const { end } = found;
  let { first } = found;
  let header = headerLine ? rowOfLine(grid, file, headerLine) : -1;
  first = Math.max(first, header + 1);
  if (first >= end) {
    const start = quote(grid.cells(0).join(' '));
    const message = say`${file} has no rows of numbers; it starts with ${start}. Check that the export holds
      values; if so, name its ${named('separator')}.`;
    throw new LogvolError('unreadable-file', message, { option: 'separator' });
  }
  if (headerLine === undefined) header = findHeader(grid, first, profile);

  const names = header < 0 ? [] : columnNames(grid, header, first, profile);
  const titled = names.findLastIndex(Boolean) + 1;
  const used = profile.types.findLastIndex((type) => type !== 'missing') + 1;
  // Numbers beyond the header's last cell are the sign of a separator inside a number.
  const spilt = header >= 0 && profile.types.slice(names.length).includes('number');
  const width = spilt ? names.length : Math.max(titled, used);
  const columns = Array.from({ length: width }, (_, i) => names[i] || `column ${i + 1}`);
  const body = bodyRows(grid, first, end, header, file, (row) => {
    const even = !spilt && grid.width(row) === profile.width;
    return even || checkUnevenRow(grid, row, width, profile, file);
  });

  const choices: Choice[] = [
    {
      what: 'header',
      value: header < 0 ? 'none' : `${unit} ${grid.line(header)}`,
      reason:
        headerLine !== undefined
          ? 'as asked'
          : header < 0
            ? 'no line names the columns'
            : 'it names the columns',
      option: 'header',
    },
  ];
  const skipped = grid.rows - body.length - (header < 0 ? 0 : 1);
  if (skipped > 0) {
    const value = `${unit}s ${grid.line(first)} to ${grid.line(end - 1)}`;
    choices.push({
      what: 'data',
      value,
      reason: `${plural(skipped, unit)} of titles or notes left out`,
      option: 'header',
    });
  }
  const above = header >= 0 && { headerRows: headerRows(grid, first, profile) };
  return { columns, ...above, body, choices, warnings: droppedNumbers(sheet, end, profile, file) };
}
