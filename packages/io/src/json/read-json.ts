import { LogvolError } from '@logvol/core';
import { priceRank } from '../cells/header-words';
import { longestPart, namedPart, partChoice } from '../choose-part';
import type { Grid, Sheet } from '../grid';
import { quote } from '../phrases';
import type { ReadOptions } from '../types';
import { findRuns } from './find-runs';
import { jsonTables } from './json-tables';
import { scanJson } from './scan-json';

/** The line of each position; null unless each has a line of its own. */
function ownLines(text: string, positions: Uint32Array): Uint32Array | null {
  let [line, end] = [1, text.indexOf('\n')];
  const lines = new Uint32Array(positions.length);
  for (let i = 0; i < positions.length; i++) {
    for (; end >= 0 && end < positions[i]; end = text.indexOf('\n', end + 1)) line++;
    if (i > 0 && line === lines[i - 1]) return null;
    lines[i] = line;
  }
  return lines;
}

/** The longest table in JSON or JSON Lines, under any wrappers. */
export async function readJson(text: string, file: string, options: ReadOptions): Promise<Sheet> {
  const tree = await scanJson(text, file, options);
  const runs = findRuns(tree);
  const numeric = jsonTables(tree, runs, file, 'number').filter(({ size }) => size > 0);
  // One date is no list of dates: it may be the time of an error message.
  const tables =
    numeric.length > 0 ? numeric : jsonTables(tree, runs, file, 'date').filter(({ size }) => size > 1);
  if (tables.length === 0) {
    // A service's refusal is often saved in place of its data.
    const message = `${file} has no series of numbers; it starts with ${quote(text.slice(0, 200).trim())}. Check that the download holds values.`;
    throw new LogvolError('unreadable-file', message);
  }
  const { part, reason } =
    options.sheet === undefined
      ? longestPart(tables, file, ({ name }) => priceRank(name))
      : { part: namedPart(tables, options.sheet, file), reason: 'as asked' };
  const { names, columns, records } = part.cells();
  const lines =
    records &&
    ownLines(
      text,
      records.map((node) => tree.starts[node]),
    );
  const grid: Grid = {
    rows: columns[0].length,
    width: () => columns.length,
    cell: (row, column) => tree.text(columns[column]?.[row] ?? 0),
    cells: (row) => columns.map((column) => tree.text(column[row])),
    line: (row) => (lines ? lines[row] : row + 1),
  };
  return {
    grid,
    names: names ? columns.map((_, i) => names[i] || `column ${i + 1}`) : undefined,
    choices: part.name === 'top' && tables.length === 1 ? [] : [partChoice('table', part.name, reason)],
    usualDecimal: '.',
    unit: lines ? 'line' : 'record',
  };
}
