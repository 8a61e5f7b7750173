import { cellType } from '../cells/cell-type';

/** From the first character of a word or column to the one after its last. */
type Span = readonly [start: number, end: number];

const topLines = 200;
const mostHeaderLines = 4;

function spansOf(line: string): Span[] {
  return Array.from(line.matchAll(/\S+/g), ({ index, 0: word }) => [index, index + word.length]);
}

function holdsData(line: string): boolean {
  const types = line.trim().split(/ +/).map(cellType);
  const figures = types.filter((type) => type === 'number' || type === 'date').length;
  return !line.startsWith('     ') && figures >= Math.max(2, types.length / 3);
}

/** The stretches in which some line has a character. */
function filledSpans(lines: readonly string[]): Span[] {
  const mask = new Array<string>(lines[0].length).fill(' ');
  for (const line of lines) for (let at = 0; at < line.length; at++) if (line[at] !== ' ') mask[at] = 'x';
  return spansOf(mask.join(''));
}

/** Where the columns end, if the header's names end where the values do; else null. */
function columnEnds(header: string, spans: readonly Span[], row: string): number[] | null {
  const nameEnds = new Set(spansOf(header).map(([, end]) => end));
  const types = spans.map((span) => cellType(row.slice(...span).trim()));
  const firstNamed = spans.findIndex(([, end]) => nameEnds.has(end));
  if (header.length !== row.length || firstNamed < 0) return null;
  const ends: number[] = [];
  for (const [i, [, end]] of spans.entries()) {
    if (nameEnds.has(end)) ends.push(end);
    else if (types[i] === 'date' && types[i + 1] === 'time') continue;
    else if (i === 0 || (i < firstNamed && types[i] !== 'text' && types[i - 1] !== 'text')) ends.push(end);
    else if (types[i] === 'number') return null;
  }
  return ends;
}

/** A line with tabs between its columns. A word that crosses the end of a column stays whole, in that column. */
function withTabs(line: string, ends: readonly number[]): string {
  let from = 0;
  const cells = ends.map((end) => {
    let to = Math.max(from, end);
    while (to < line.length && line[to] !== ' ') to++;
    return line.slice(from, (from = to)).trim();
  });
  return from < line.length ? line : cells.join('\t');
}

/**
 * A data frame as pandas or R prints it, as the same lines with tabs between the cells; else null.
 * Its names and values hold blanks and its index may have no name, so only their positions match them.
 */
export function printedFrame(text: string): string | null {
  const top = text
    .slice(0, 200_000)
    .split('\n', topLines)
    .map((line) => line.trimEnd());
  const first = top.findIndex(holdsData);
  if (first < 1 || top.some((line) => /["\t]/.test(line))) return null;
  const row = top[first];
  const above = top.slice(Math.max(0, first - mostHeaderLines), first).reverse();
  const header = above.find((line) => line.length === row.length && /\p{L}/u.test(line));
  if (header === undefined) return null;
  const [names, values] = [spansOf(header), spansOf(row)];
  if (names.length === values.length && names.every(([, end], i) => end === values[i][1])) return null;

  const lines = text.split('\n').map((line) => line.trimEnd());
  const rows = lines.slice(first).filter((line) => line.length === row.length && /\d/.test(line));
  if (rows.length < 0.9 * (lines.length - first) - mostHeaderLines) return null;
  const ends = columnEnds(header, filledSpans(rows), row);
  return ends && lines.map((line) => withTabs(line, ends)).join('\n');
}

/** A table drawn in box characters, as Polars and DuckDB print it, with pipes for its bars and without its rules. */
export function withoutBox(text: string): string {
  if (!/^[┌╭].*[┐╮]\r?$/m.test(text.slice(0, 5000))) return text;
  return text
    .replace(/^[┌╭╞├└╰].*$/gm, '')
    .replace(/^│|│(?=\r?$)/gm, '')
    .replace(/[│┆]/g, '|');
}
