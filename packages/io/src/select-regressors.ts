import { inZone } from '@logvol/core/internal/data';
import { findColumn } from './columns/find-column';
import { findDateColumn } from './columns/find-date-column';
import { readDates } from './columns/read-dates';
import { readNumbers } from './columns/read-numbers';
import { checkArguments } from './series/check-options';
import { checkValuesHaveDates, rowsInOrder } from './series/resolve-selection';
import type { SeriesOptions, SeriesSet, Table } from './types';
import { isUtc } from './columns/clocks';

/** The dates and regressors of a table that holds no series, such as the rows of a forecast, oldest first. */
export function selectRegressors(
  table: Table,
  given: Pick<SeriesOptions, 'x' | 'time' | 'dateOrder' | 'decimal'> & { readonly zone?: string } = {},
): Pick<SeriesSet, 'dates' | 'x' | 'warnings'> {
  const options = checkArguments('selectRegressors', table, given);
  const keys = options.x ?? [];
  const regressors = keys.map((key) => findColumn(table, key, 'x'));
  const source = findDateColumn(table, options.time, { regressors, hasSeries: false });
  const dates = source && readDates(table, source, options.dateOrder);
  const columns = regressors.map((column) => readNumbers(table, column, options.decimal));
  if (dates) for (const column of columns) checkValuesHaveDates(table, dates, column);
  const { rows, warnings } = rowsInOrder(table, source, dates);
  // Only a heading may say that times are in UTC. Any others without an offset are on the zone's clocks.
  const mark = options.zone && source && dates?.timed && !dates.offsets && isUtc(table, source) ? 'Z' : '';
  const texts = dates && Array.from(rows, (row) => dates.iso(row) + mark);
  return {
    dates: texts && options.zone && mark ? inZone(texts, options.zone) : texts,
    x: Object.fromEntries(
      columns.map(({ values }, i) => [keys[i], Float64Array.from(rows, (row) => values[row])]),
    ),
    warnings: [...table.warnings, ...warnings],
  };
}
