import { LogvolError, type Warning } from '@logvol/core';
import { words } from '../cells/header-words';
import { readFormat } from '../formats/read-format';
import type { Sheet } from '../grid';
import { isComment } from '../layout/find-body';
import { plural, quote } from '../phrases';
import type { ReadOptions, Table } from '../types';
import { PART_HEADERS, type Part } from './parts';

/** The column of each part, or -1. */
export type Places = Readonly<Record<Part, number>>;

const MOST_TITLE_ROWS = 60;
const MOST_SHEETS = 50;

function placesIn(cells: readonly string[]): Places | null {
  const given = cells.map((cell) => words(cell));
  const placeOf = (names: readonly string[]): number =>
    names.map((name) => given.indexOf(name)).find((place) => place >= 0) ?? -1;
  const places = Object.fromEntries(
    Object.entries(PART_HEADERS).map(([part, names]) => [part, placeOf(names)]),
  );
  return places.name >= 0 && Math.max(places.value, places.quantity) >= 0 ? (places as Places) : null;
}

interface Header {
  readonly sheet: Sheet;
  readonly columns: readonly string[];
  readonly places: Places;
  /** The first row below it. */
  readonly first: number;
}

function headerOf(sheet: Sheet): Header | null {
  const { grid, names } = sheet;
  for (let first = 0; first <= (names ? 0 : Math.min(grid.rows, MOST_TITLE_ROWS)); first++) {
    const columns = first === 0 ? (names ?? []) : grid.cells(first - 1);
    const places = placesIn(columns);
    if (places) return { sheet, columns, places, first };
  }
  return null;
}

/** The header is known, so it settles the separator or the sheet where the numbers alone suggest another. */
async function findHeader(input: Uint8Array | string, file: string, options: ReadOptions): Promise<Header> {
  const sheet = await readFormat(input, file, options).catch((error: unknown) => {
    if (!(error instanceof LogvolError) || error.code !== 'ambiguous-column') throw error;
    return readFormat(input, file, { ...options, sheet: 1 });
  });
  const isText = sheet.choices.some(({ option }) => option === 'separator');
  const others: ReadOptions[] = isText
    ? [',', ';', 'tab', '|', 'space'].map((separator) => ({ separator }))
    : Array.from({ length: MOST_SHEETS }, (_, i) => ({ sheet: i + 1 }));
  let header = headerOf(sheet);
  for (const other of (options.separator ?? options.sheet) === undefined ? others : []) {
    if (header) break;
    try {
      header = headerOf(await readFormat(input, file, { ...options, ...other }));
    } catch (error) {
      if (!(error instanceof LogvolError)) throw error;
      if (!isText) break;
    }
  }
  if (header) return header;
  const start = sheet.names ?? (sheet.grid.rows > 0 ? sheet.grid.cells(0) : null);
  const found = start ? `it starts with ${quote(start.join(', '))}` : 'it is empty';
  const message = `${file} needs a header with the column "name", and "value" or "quantity", but ${found}. Add one, such as name,value.`;
  throw new LogvolError('unknown-column', message, { option: 'positions' });
}

/** A total under the positions, or a sentence with no other cell beside it. */
function isFooter(cells: readonly string[], { name }: Places): boolean {
  const [first, ...rest] = cells.filter(Boolean);
  if (/^(grand )?(total|sum)s?:?$/i.test(cells[name] || first)) return true;
  return rest.length === 0 && /:|\S+\s+\S+\s+\S/.test(first);
}

/**
 * The rows of a positions file. Every row below the header is one, whatever its cells hold: the layout of a price file
 * is told from its numbers, which would take a first or last position with a bad cell for a title or a footer.
 */
export async function findPositions(
  input: Uint8Array | string,
  file: string,
  options: ReadOptions,
): Promise<{ table: Table; places: Places }> {
  const { sheet, columns, places, first } = await findHeader(input, file, options);
  const { grid, unit, usualDecimal, choices } = sheet;
  const warnings: Warning[] = [];
  const leaveOut = (row: number, what: string): void => {
    const message = `Left out ${unit} ${grid.line(row)} of ${file}, ${quote(grid.cells(row).join(' ').trim())}, as ${what}. If it is a position, write it like the others.`;
    warnings.push({ code: 'dropped-row', message });
  };
  const body: number[] = [];
  for (let row = first; row < grid.rows; row++) {
    const cells = grid.cells(row);
    if (cells.join() === columns.join() || cells.every((cell) => /^[-=:+` ]*$/.test(cell))) continue;
    if (!isComment(cells[0])) body.push(row);
    else if (cells.slice(1).some((cell) => /\d/.test(cell))) leaveOut(row, 'a comment');
  }
  while (body.length > 1 && isFooter(grid.cells(body[body.length - 1]), places))
    leaveOut(body.pop() ?? 0, 'a footer');
  const wide = body.find((row) => grid.cells(row).slice(columns.length).some(Boolean));
  if (wide !== undefined) {
    const line = grid.line(wide);
    const message = `Position ${quote(grid.cell(wide, places.name))}, on ${unit} ${line} of ${file}, has more cells than the header's ${plural(columns.length, 'column')}. Put quotes round numbers and text that hold the separator.`;
    throw new LogvolError('bad-value', message, { line });
  }
  const table: Table = {
    name: file,
    columns,
    rows: body.length,
    choices,
    warnings,
    unit,
    usualDecimal,
    cell: (row, column) => grid.cell(body[row], column),
    line: (row) => grid.line(body[row]),
  };
  return { table, places };
}
