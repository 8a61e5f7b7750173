import { cellAt, closingQuote } from './split-cells';

/** Where each cell of a row starts, and then where one more would. */
function cellStarts(row: string, separator: string): Uint32Array {
  const starts = [0];
  for (let from = 0; from <= row.length; starts.push(from)) {
    let open = from;
    while (row[open] === ' ') open++;
    const close = row[open] === '"' ? closingQuote(row, open) : -1;
    const next = row.indexOf(separator, close < 0 ? from : close);
    from = (next < 0 ? row.length : next) + 1;
  }
  return new Uint32Array(starts);
}

/** As `cellAt`, but each row is scanned once, so that reading all the columns of a wide table takes linear time. */
export function farCells(
  textOf: (row: number) => string,
  separator: string,
): (row: number, column: number) => string {
  const known = new Map<number, Uint32Array>();
  return (row, column) => {
    const text = textOf(row);
    let starts = known.get(row);
    if (starts === undefined) known.set(row, (starts = cellStarts(text, separator)));
    if (column + 1 >= starts.length) return '';
    return cellAt(text.slice(starts[column], starts[column + 1] - 1), separator, 0);
  };
}
