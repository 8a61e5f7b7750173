/** Stands for runs of blanks and tabs. */
export const blanks = ' ';
/** Stands for a single column: no row holds it outside quotes. */
export const noSeparator = '\n';

/** The position of the quote that closes the one at `open`, or -1. A doubled quote stands for itself. */
export function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === 34) at = text.indexOf('"', at + 2);
  return at;
}

/** Whether a character is ASCII and no blank. */
function isVisible(code: number): boolean {
  return code > 32 && code < 127;
}

function splitQuoted(row: string, separator: string, most: number): string[] {
  const cells: string[] = [];
  for (let from = 0; from <= row.length && cells.length < most;) {
    let open = from;
    while (row[open] === ' ') open++;
    const close = row[open] === '"' ? closingQuote(row, open) : -1;
    const next = row.indexOf(separator, close < 0 ? from : close);
    const end = next < 0 ? row.length : next;
    const quoted = close >= 0 && (end === close + 1 || row.slice(close + 1, end).trim() === '');
    const cell = quoted ? row.slice(open + 1, close) : row.slice(from, end);
    cells.push((quoted && cell.includes('"') ? cell.replaceAll('""', '"') : cell).trim());
    from = end + 1;
  }
  return cells;
}

/** The first `most` cells of a row, without quotes or outer blanks. */
export function splitCells(row: string, separator: string, most: number): string[] {
  if (separator === blanks) {
    const words = (row.match(/"[^"]*"|[^ \t\r]+/g) ?? []).slice(0, most);
    return words.map((word) => (/^".*"$/s.test(word) ? word.slice(1, -1).trim() : word));
  }
  if (row.includes('"')) return splitQuoted(row, separator, most);
  return row.split(separator, most).map((cell) => cell.trim());
}

/** One cell of a row, without making the others where there are no quotes. */
export function cellAt(row: string, separator: string, column: number): string {
  if (separator === blanks || row.includes('"')) return splitCells(row, separator, column + 1)[column] ?? '';
  let from = 0;
  for (let skipped = 0; skipped < column; skipped++) {
    from = row.indexOf(separator, from) + 1;
    if (from === 0) return '';
  }
  const end = row.indexOf(separator, from);
  return row.slice(from, end < 0 ? row.length : end).trim();
}

/** The text between two positions, without outer blanks. */
export function trimmed(text: string, from: number, to: number): string {
  const cell = text.slice(from, to);
  return from < to && isVisible(text.charCodeAt(from)) && isVisible(text.charCodeAt(to - 1))
    ? cell
    : cell.trim();
}

/** The number of cells in a row; counting may stop at `most`. */
export function countCells(row: string, separator: string, most: number): number {
  if (separator === blanks || row.includes('"')) return splitCells(row, separator, most).length;
  let count = 1;
  for (let at = row.indexOf(separator); at >= 0; at = row.indexOf(separator, at + 1)) count++;
  return count;
}
