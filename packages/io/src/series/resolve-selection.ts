import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { filterRows } from '../columns/filter-rows';
import { findColumn } from '../columns/find-column';
import { findDateColumn, type DateSource } from '../columns/find-date-column';
import { readDates, type DateColumn } from '../columns/read-dates';
import { readNumbers, type NumberColumn } from '../columns/read-numbers';
import { measureColumns } from '../measures/read-measures';
import { list, quote } from '../phrases';
import type { Choice, SeriesOptions, Table } from '../types';
import { chooseColumns } from './choose-columns';
import { chooseKind } from './choose-kind';
import { dateRange } from './date-range';
import { lastOfPeriod } from './last-of-period';
import { lostRows } from './lost-rows';
import { orderRows } from './order-rows';
import { shortLastStep, unfinishedPeriod } from './partial-period';
import type { Selection } from './selection';
import { localTimes } from '../columns/local-time';

export function checkValuesHaveDates(table: Table, dates: DateColumn, { values }: NumberColumn): void {
  if (!dates.clock.includes(NaN)) return;
  const row = dates.clock.findIndex((clock, at) => Number.isNaN(clock) && !Number.isNaN(values[at]));
  if (row < 0) return;
  const line = table.line(row);
  const message = `${table.name} has a value but no date on ${table.unit} ${line}. Add the date, or remove the ${table.unit}.`;
  throw new LogvolError('bad-value', message, { line });
}

/** The rows oldest first, or as the file has them if it has no dates. */
export function rowsInOrder(
  table: Table,
  source: DateSource | null,
  dates: DateColumn | null,
): ReturnType<typeof orderRows> {
  return source && dates
    ? orderRows(table, dates, !/utc|gmt/i.test(table.columns[source.columns[0]]))
    : { rows: new Uint32Array(table.rows).map((_, row) => row), warnings: [] };
}

/** The error for a selection that leaves nothing, with the dates that the column does cover. */
export function nothingLeft(
  { table, columns, dates, rows }: Selection,
  what: string,
  options: SeriesOptions,
): LogvolError {
  const known = rows.filter((row) => columns.every(({ values }) => !Number.isNaN(values[row])));
  const cause = `${table.name} has 0 ${what} in ${list(columns.map(({ name }) => quote(name)))}`;
  const option = options.from !== undefined ? 'from' : options.to !== undefined ? 'to' : null;
  if (!option || !dates || known.length < 2) {
    const isJoin = columns.length > 1;
    const clocks =
      isJoin && dates?.timed
        ? say` If they are daily series on different clocks, give ${named('every', 'day')}.`
        : '';
    const message = say`${cause}${isJoin ? ' on common dates' : ''}. Choose another ${named('column')}, or a
      longer file.${clocks}`;
    return new LogvolError('too-short', message, { option: 'column' });
  }
  const span = `${dates.iso(known[0])} to ${dates.iso(known[known.length - 1])}`;
  return new LogvolError(
    'too-short',
    say`${cause} in that period: the data run from ${span}. Change ${named(option)}.`,
    { option },
  );
}

export function resolveSelection(given: Table, options: SeriesOptions): Selection {
  const table = filterRows(given, options.where);
  const x = (options.x ?? []).map((key) => [String(key), findColumn(table, key, 'x')] as const);
  const xColumns = [...x.map(([, column]) => column), ...measureColumns(table, options)];
  const source = findDateColumn(table, options.time, { regressors: xColumns });
  const filters = Object.keys(options.where ?? {}).map((key) => findColumn(table, key, 'where'));
  const taken = [...(source?.columns ?? []), ...filters];
  const chosen = chooseColumns(table, options.column, taken, xColumns);
  const dated = chosen.columns.find((column) => source?.columns.includes(column));
  if (dated !== undefined) {
    const message = say`Column ${dated + 1} of ${table.name}, ${quote(table.columns[dated])}, holds the dates.
      Choose another ${named('column')} (numbers count every column), or give ${named('time', 'none')}.`;
    throw new LogvolError('invalid-option', message, { option: 'column' });
  }

  const shown = source && readDates(table, source, options.dateOrder);
  const dates =
    source &&
    shown &&
    localTimes(table, source, shown, () => rowsInOrder(table, source, shown).rows, options);
  const inRange = dateRange(table.name, dates, options);
  const columns = chosen.columns.map((column) => readNumbers(table, column, options.decimal));
  const regressors = x.map(
    ([key, column]) => [key, readNumbers(table, column, options.decimal).values] as const,
  );
  if (dates) for (const column of columns) checkValuesHaveDates(table, dates, column);
  const { rows, warnings } = rowsInOrder(table, source, dates);
  const { kind, reason, warning } = chooseKind(columns, rows, options);

  const undated = {
    what: 'dates',
    value: 'none',
    reason: "rows are taken in the file's order",
    option: 'time',
  };
  const choices: Choice[] = [
    {
      what: 'column',
      value: columns.map(({ name }) => name).join(', '),
      reason: chosen.reason,
      option: 'column',
    },
    { what: 'kind', value: kind, reason, option: 'as' },
    ...Object.entries(options.where ?? {}).map(([key, text]) => ({
      what: 'where',
      value: `${key}=${text}`,
      reason: 'as asked',
      option: 'where',
    })),
    ...(dates?.choices ?? [undated]),
    ...new Map(columns.map(({ choice }) => [choice.value, choice])).values(),
    ...table.choices,
  ];
  warnings.unshift(...table.warnings);
  if (warning) warnings.push(warning);
  const whole = { columns, rows, places: chosen.columns };
  const selection = { table, columns, regressors, dates, rows, whole, kind, choices, warnings, inRange };
  const { every } = options;
  const taking = every ? lastOfPeriod(selection, every) : selection;
  const partial = every ? unfinishedPeriod(selection, taking, every) : shortLastStep(selection);
  return { ...taking, warnings: [...warnings, ...lostRows(selection, taking.rows, every), ...partial] };
}
