import { cellType } from '../cells/cell-type';
import { namesDate, priceRank } from '../cells/header-words';
import type { Grid } from '../grid';
import type { Profile } from './find-body';

const mostHeaderRows = 60;

/** R leaves out the name of a first column that holds row numbers or dates. */
function headerCells(grid: Grid, row: number, first: number, profile: Profile): string[] {
  const cells = grid.cells(row).map((cell) => cell.replace(/\s+/g, ' '));
  cells[0] = cells[0].replace(/^# +/, '');
  if (cells[0] === '#' && cells.length === profile.width + 1) return cells.slice(1);
  if (cells.length !== profile.width - 1 || profile.types[profile.width - 1] === 'missing') return cells;
  const counted =
    first + 1 < grid.rows && Number(grid.cell(first + 1, 0)) === Number(grid.cell(first, 0)) + 1;
  const dated = profile.dateColumn === 0 && grid.cells(first).some((cell, i) => i > 0 && cell.includes('.'));
  return (counted && Number(grid.cell(first, 0)) <= 1) || (dated && !namesDate(cells[0]))
    ? ['', ...cells]
    : cells;
}

/** How much a row looks like column names; 0 if it names too few of the numeric columns. */
function score(cells: readonly string[], { types, dateColumn, width }: Profile): number {
  const numeric = types.flatMap((type, column) => (type === 'number' ? [cells[column] ?? ''] : []));
  const named = numeric.filter((cell) => cell !== '');
  if (named.length < numeric.length / 2 || (width > 1 && !cells.slice(1).some(Boolean))) return 0;
  const others = cells.slice(0, width).filter((cell, column) => column !== dateColumn && cell !== '');
  const short = (cell: string): boolean => cell.split(' ').length <= 4;
  const dateName = cells[Math.max(dateColumn, 0)] ?? '';
  return (
    1 +
    (short(dateName) && namesDate(dateName) ? 3 : 0) +
    (named.some((cell) => short(cell) && priceRank(cell) > 0) ? 3 : 0) +
    (2 * new Set(others).size) / width +
    (named.every((cell) => cellType(cell) === 'text') ? 1 : 0)
  );
}

/** The row above the data that best names the columns, the lowest of equals; -1 if there is none. */
export function findHeader(grid: Grid, first: number, profile: Profile): number {
  let [best, bestScore] = [-1, 0];
  for (let row = first - 1; row >= Math.max(0, first - mostHeaderRows); row--) {
    const value = score(headerCells(grid, row, first, profile), profile);
    if (value > bestScore) [best, bestScore] = [row, value];
  }
  return best;
}

/** The rows above the data that have a cell beyond the first: each may name the columns. */
export function headerRows(grid: Grid, first: number, profile: Profile): string[][] {
  const count = Math.min(first, mostHeaderRows);
  const rows = Array.from({ length: count }, (_, i) => headerCells(grid, first - 1 - i, first, profile));
  return rows.filter((cells) => cells.slice(1).some(Boolean));
}

function repeated(names: readonly string[]): Set<string> {
  const seen = new Set<string>();
  return new Set(names.filter((name) => name !== '' && seen.size === seen.add(name).size));
}

/** The header's names. Where they repeat, the rows next to the header tell them apart: `Close SPY`, `Close QQQ`. */
export function columnNames(grid: Grid, header: number, first: number, profile: Profile): string[] {
  let names = headerCells(grid, header, first, profile);
  for (const row of [header + 1, header - 1, header + 2]) {
    if (row < 0 || row >= first) continue;
    const cells = headerCells(grid, row, first, profile);
    if (row > header && profile.dateColumn === 0 && !namesDate(names[0]) && namesDate(cells[0]))
      names[0] = cells[0];
    if (row > header && names[0] === '' && !cells.slice(1).some(Boolean) && profile.dateColumn === 0)
      names[0] = cells[0];
    const twins = repeated(names);
    if (twins.size === 0 || !cells.slice(1).some(Boolean)) continue;
    // A merged cell is saved in its first column only.
    let label = '';
    const joined = names.map((name, column) => {
      label = cells[column] || label;
      return twins.has(name) ? `${name} ${label}`.trim() : name;
    });
    if (new Set(joined).size > new Set(names).size) names = joined;
  }
  return names;
}
