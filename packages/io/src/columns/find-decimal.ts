import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { commonType } from '../cells/cell-type';
import { parseNumber } from '../cells/parse-number';
import { quote } from '../phrases';
import { spread } from '../spread';
import type { DecimalMark, Table } from '../types';

interface Evidence {
  /** The mark under which most of the telling cells are numbers. */
  readonly mark: DecimalMark | null;
  /** A row whose cell is a different number under each mark, such as 1.234; else -1. */
  readonly unclear: number;
  /** The size of a cell without any mark; else NaN. */
  readonly whole: number;
}

const enoughVotes = 15;

function weigh(table: Table, column: number, rows: Iterable<number>): Evidence {
  let [points, commas, unclear, whole] = [0, 0, -1, NaN];
  for (const row of rows) {
    const cell = table.cell(row, column);
    const [point, comma] = [parseNumber(cell, '.'), parseNumber(cell, ',')];
    if (Number.isNaN(point) && Number.isNaN(comma)) continue;
    if (Number.isNaN(comma)) points++;
    else if (Number.isNaN(point)) commas++;
    else if (point === comma) whole = Math.abs(point);
    else if (unclear < 0) unclear = row;
    if (points + commas === enoughVotes) break;
  }
  return { mark: points + commas === 0 ? null : points >= commas ? '.' : ',', unclear, whole };
}

function* everyRow(table: Table): Generator<number> {
  for (let row = 0; row < table.rows; row++) yield row;
}

interface TableEvidence {
  readonly shown: ReadonlySet<DecimalMark>;
  readonly dottedDates: boolean;
}

/** Every column of a wide table with three decimals asks, which would cost the square of their number. */
const known = new WeakMap<Table, TableEvidence>();

function evidenceOfAll(table: Table): TableEvidence {
  const earlier = known.get(table);
  if (earlier) return earlier;
  const sample = spread(table.rows, 200);
  const shown = new Set<DecimalMark>();
  let dottedDates = false;
  table.columns.forEach((_, other) => {
    const cells = sample.slice(0, 24).map((row) => table.cell(row, other));
    const type = commonType(cells);
    const found = type === 'number' ? weigh(table, other, sample).mark : null;
    if (found) shown.add(found);
    dottedDates ||= type === 'date' && /^\d\d?\.\d\d?\./.test(cells[0]);
  });
  known.set(table, { shown, dottedDates });
  return { shown, dottedDates };
}

/** A column's decimal mark: from its own cells, else from the other columns, else from the file's format. */
export function findDecimal(table: Table, column: number): { mark: DecimalMark; reason: string } {
  const { mark, unclear, whole } = weigh(table, column, everyRow(table));
  if (mark) return { mark, reason: "the column's cells show it" };
  if (unclear < 0) return { mark: '.', reason: 'the column has only whole numbers' };

  const { shown, dottedDates } = evidenceOfAll(table);
  if (shown.size === 1) return { mark: [...shown][0], reason: 'the other columns show it' };

  const cell = table.cell(unclear, column);
  const written = cell.includes(',') ? ',' : '.';
  // Beside 998, the cell 1.002 is more likely 1002; the format alone must not decide that.
  const jumps = whole >= 100 && whole > 20 * Math.abs(parseNumber(cell, written));
  const doubtful = jumps || shown.size > 1 || (written === '.' && dottedDates);
  if (written === table.usualDecimal && !doubtful)
    return { mark: written, reason: 'it is usual with this separator' };
  const line = table.line(unclear);
  throw new LogvolError(
    'ambiguous-number',
    say`${quote(cell)} on ${table.unit} ${line} of ${table.name} could be ${parseNumber(cell, '.')} or
      ${parseNumber(cell, ',')}, and no other cell settles it. Give ${named('decimal', '.')} for the first, or
      ${named('decimal', ',')} for the second.`,
    { option: 'decimal', line },
  );
}
