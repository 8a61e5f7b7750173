import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { isMissing, isNumber, parseNumber } from '../cells/parse-number';
import { quote } from '../phrases';
import type { Choice, DecimalMark, Table } from '../types';
import { findDecimal } from './find-decimal';
import { quickNumbers } from './quick-values';

export interface NumberColumn {
  readonly name: string;
  /** One for each row of the table; NaN where missing. */
  readonly values: Float64Array;
  readonly choice: Choice;
}

const markNames = { '.': 'point', ',': 'comma' };
/** The letters that CRSP, SAS, Stata and statistical offices write for a missing value. I and O may be mistyped digits. */
const missingCode = /^(?:[A-HJ-NP-Z]|\.[A-Za-z_]|N[CMRS]|n\.[cdmsv]\.|k\. ?A\.)$/;

function place(table: Table, row: number, column: number): string {
  return `${quote(table.cell(row, column))} on ${table.unit} ${table.line(row)} of ${table.name}, column ${quote(table.columns[column])},`;
}

function badNumber(table: Table, row: number, column: number, mark: DecimalMark): LogvolError {
  const cell = table.cell(row, column);
  const line = table.line(row);
  if (isNumber(cell) && Number.isNaN(parseNumber(cell, mark))) {
    const message = say`${place(table, row, column)} does not fit a decimal ${markNames[mark]}. Correct the
      cell, or set the mark with ${named('decimal')}.`;
    return new LogvolError('bad-value', message, { line, option: 'decimal' });
  }
  const message = `${place(table, row, column)} is not a ${isNumber(cell) || /inf|∞/i.test(cell) ? 'finite ' : ''}number. Correct the cell, or empty it if the value is missing.`;
  return new LogvolError('bad-value', message, { line });
}

/** A whole column as numbers, under one convention. Any cell that is neither a number nor missing is an error. */
export function readNumbers(table: Table, column: number, decimal?: DecimalMark): NumberColumn {
  const { mark, reason } = decimal ? { mark: decimal, reason: 'as asked' } : findDecimal(table, column);
  const thousands = mark === '.' ? ',' : '.';
  const values = quickNumbers(table, column, mark);
  let [unclear, unclearCount, smallestUnclear, largestClear] = [-1, 0, Infinity, 0];
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(values[row])) {
      largestClear = Math.max(largestClear, Math.abs(values[row]));
      continue;
    }
    const cell = table.cell(row, column);
    const value = parseNumber(cell, mark);
    values[row] = value;
    if (!Number.isFinite(value)) {
      if (!isMissing(cell) && !missingCode.test(cell)) throw badNumber(table, row, column, mark);
    } else if (cell.includes(thousands) && !Number.isNaN(parseNumber(cell, thousands))) {
      unclearCount++;
      if (Math.abs(value) < smallestUnclear) [unclear, smallestUnclear] = [row, Math.abs(value)];
    } else if (Math.abs(value) > largestClear) largestClear = Math.abs(value);
  }
  // A stray 1,234 among values near 1.2 has the wrong decimal mark; it is not a thousand times the rest.
  if (
    !decimal &&
    unclearCount > 0 &&
    unclearCount < values.length / 2 &&
    largestClear > 0 &&
    smallestUnclear > 300 * largestClear
  ) {
    const message = say`${place(table, unclear, column)} would be ${values[unclear]}, far from the other values,
      which have a decimal ${markNames[mark]}. Correct the cell, or confirm with ${named('decimal', mark)}`;
    throw new LogvolError('ambiguous-number', message, { line: table.line(unclear), option: 'decimal' });
  }
  const choice = { what: 'decimal mark', value: markNames[mark], reason, option: 'decimal' };
  return { name: table.columns[column], values, choice };
}
