import type { Spans } from '../grid';

/** The rows of a text without quotes. */
interface RowIndex {
  readonly text: string;
  readonly separatorCode: number;
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  readonly leads: Uint8Array;
  readonly widths: Uint16Array;
}

const carriageReturn = 13;

/** Where a column's cells lie on these rows. */
export function plainSpans(index: RowIndex, rows: Uint32Array, column: number): Spans {
  const { text, separatorCode, starts, ends, leads, widths } = index;
  const both = new Uint32Array(2 * rows.length);
  const [from, to] = [both.subarray(0, rows.length), both.subarray(rows.length)];
  for (let t = 0; t < rows.length; t++) {
    const row = rows[t];
    const last = widths[row] - 1;
    if (column > last) continue;
    let start = starts[row];
    let at = start + leads[row];
    for (let skipped = 0; skipped < column; skipped++) {
      while (text.charCodeAt(at) !== separatorCode) at++;
      start = ++at;
    }
    if (column < last) while (text.charCodeAt(at) !== separatorCode) at++;
    else at = ends[row] - (text.charCodeAt(ends[row] - 1) === carriageReturn ? 1 : 0);
    from[t] = start;
    to[t] = at;
  }
  return { text, from, to };
}
