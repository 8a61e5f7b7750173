import { LogvolError } from '@logvol/core';
import { readOptions, say } from '@logvol/core/internal/options';
import { isoWriter } from '../cells/calendar';
import { findDateColumn } from '../columns/find-date-column';
import { readDates } from '../columns/read-dates';
import { readTable } from '../read-table';
import { cellOptions, formatOptions, text } from '../series/reading-options';
import type { FormatOptions, SeriesOptions } from '../types';
import { quote } from '../phrases';

const { time, dateOrder } = cellOptions;
const checks = { ...formatOptions, name: text, time, dateOrder };

/** The days in a file's column of dates, in order and each once. Other columns, such as their names, are passed over. */
export async function readHolidays(
  input: Uint8Array | string,
  given: FormatOptions & Pick<SeriesOptions, 'time' | 'dateOrder'> & { readonly name?: string } = {},
): Promise<string[]> {
  const options = readOptions('readHolidays', given, checks) as typeof given;
  const found = await readTable(input, options);
  // With no numbers below it, a header may pass for a title.
  const mayBeHeaded =
    options.header === undefined && found.choices.some(({ what }) => what === 'data') && found.line(0) === 2;
  const table = mayBeHeaded ? await readTable(input, { ...options, header: 1 }) : found;
  const source = findDateColumn(table, options.time, { hasSeries: false });
  const refuse = (fault: string): LogvolError =>
    new LogvolError('bad-value', say`${table.name} ${fault}. Give one holiday a line, as in 2024-12-25.`, {
      option: 'holidays',
    });
  if (source === null) throw refuse('has no column of dates');
  // A row that the reader takes for a note or a header may be a holiday with a slip in it.
  const skipped = table.choices.find(({ what }) => what === 'data');
  if (skipped && options.header === undefined)
    throw refuse(`has rows that are no dates, outside its ${skipped.value}`);
  const header = table.columns[source.columns[0]];
  if (/\d\D\d/.test(header)) throw refuse(`starts with ${quote(header)}, which is not a date`);
  const { clock } = readDates(table, source, options.dateOrder);
  const blank = clock.findIndex(
    (value, row) => Number.isNaN(value) && table.columns.some((_, column) => table.cell(row, column) !== ''),
  );
  if (blank >= 0) throw refuse(`has no date on ${table.unit} ${table.line(blank)}`);
  const write = isoWriter(false);
  const days = Array.from(
    clock.filter((value) => !Number.isNaN(value)),
    (value) => write(value, NaN),
  );
  if (days.length === 0) throw refuse('has no dates');
  return [...new Set(days)].sort();
}
