import { printable } from '@logvol/toolkit/internal';
import { HEADINGS, rowsOf } from './rows';
import type { Findings, Study, Table } from './study';
import { tally } from './verdict';

function tableLines(table: Table): string[] {
  const { rows, causes } = rowsOf(table);
  const cells = [HEADINGS, ...rows.map((row) => row.cells)];
  const widths = HEADINGS.map((_, i) => Math.max(...cells.map((row) => row[i].length)));
  const padded = (cell: string, i: number): string =>
    i === 0 || i === 4 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return [
    '',
    table.title,
    ...cells.map((row) => `  ${row.map(padded).join('  ')}`.trimEnd()),
    ...causes.map((cause) => `  ${cause}`),
  ];
}

export function formatFindings({ id, title }: Study, { tables, notes = [] }: Findings): string {
  const lines = [
    `== ${id}: ${title}`,
    ...notes,
    ...tables.flatMap(tableLines),
    '',
    tally(tables.flatMap(({ figures }) => figures)),
  ];
  return `${lines.map(printable).join('\n')}\n\n`;
}
