import { optionFlag } from '@logvol/core/internal/options';
import { printable } from './printable';

const pageWidth = 100;

/** Fills lines with pieces that are never split. Lines after the first are indented as far as `lead` is long. */
export function fill(pieces: readonly string[], lead = ''): string[] {
  const lines: string[] = [];
  let line = lead;
  pieces.map(printable).forEach((piece, index) => {
    if (index === 0) line += piece;
    else if (line.length + piece.length + 3 <= pageWidth) line += ` ${piece}`;
    else {
      lines.push(line);
      line = ' '.repeat(lead.length) + piece;
    }
  });
  return [...lines, line];
}

export function wrap(text: string, lead = ''): string[] {
  return fill(text.split(' '), lead);
}

/** `option` sets the thing told of. Text names its flag; a view, which the page shows too, does not. */
export type Fact = readonly [label: string, text: string, option?: string];

/** Labels, each with its text beside it. */
export function facts(rows: readonly Fact[]): string[] {
  const width = Math.max(...rows.map(([label]) => printable(label).length)) + 2;
  return rows.flatMap(([label, text, option]) =>
    wrap(option ? `${text}  [${optionFlag(option)}]` : text, printable(label).padEnd(width)),
  );
}

/** Aligned columns. `align` has a letter for each: `l` for left, `r` for right. */
export function table(rows: readonly (readonly string[])[], align: string): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = [...align].map((_, j) => Math.max(...cells.map((row) => row[j].length)));
  return cells.map((row) =>
    row.map((cell, j) => (align[j] === 'r' ? cell.padStart(widths[j]) : cell.padEnd(widths[j]))).join('  '),
  );
}

/** A table with a title, before it is laid out as text or in a view. The first row has the headings. */
export interface TitledRows {
  readonly title: string;
  readonly rows: readonly (readonly string[])[];
  readonly note?: string;
}

/** A table of figures, whose rows are named by the first column. */
export function namedRows(rows: readonly (readonly string[])[]): string[] {
  return table(rows, `l${'r'.repeat(rows[0].length - 1)}`);
}

/** Lines under a title. Without any, there is no section. */
export function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [title, ...lines.map((line) => `  ${line}`)];
}

export const titledSection = ({ title, rows, note }: TitledRows): string[] =>
  section(title, [...namedRows(rows), ...(note ? wrap(note) : [])]);

/** Joins blocks of lines with a blank line between. All text passes through here, and is made safe to print. */
export function page(blocks: readonly (readonly string[])[]): string {
  return blocks
    .filter((block) => block.length > 0)
    .map((block) => block.map((line) => `${printable(line).trimEnd()}\n`).join(''))
    .join('\n');
}

/** A section for each of some like tables, with the note that explains them all under the last. */
export function notedSections(tables: readonly TitledRows[], note: string, align?: string): string[][] {
  return tables.map(({ title, rows }, i) =>
    section(title, [
      ...(align ? table(rows, align) : namedRows(rows)),
      ...(i === tables.length - 1 ? wrap(note) : []),
    ]),
  );
}
