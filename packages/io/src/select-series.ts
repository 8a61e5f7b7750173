import { readCalendar } from '@logvol/core/internal/data';
import { filterOf } from './columns/filter-rows';
import type { DateColumn } from './columns/read-dates';
import { readMeasures } from './measures/read-measures';
import { checkArguments } from './series/check-options';
import { needsDates } from './series/date-range';
import { nothingLeft, resolveSelection } from './series/resolve-selection';
import type { Selection } from './series/selection';
import { toReturns } from './series/to-returns';
import type { SeriesOptions, SeriesSet, Table } from './types';

function pick(values: Float64Array, rows: Uint32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let t = 0; t < rows.length; t++) picked[t] = values[rows[t]];
  return picked;
}

function isoDates(dates: DateColumn, rows: Uint32Array): string[] {
  const texts = new Array<string>(rows.length);
  for (let t = 0; t < rows.length; t++) texts[t] = dates.iso(rows[t]);
  return texts;
}

/** Each return's own row and the row of the price before it. Rows on which any price is missing are skipped. */
function priceSteps({ rows, columns, inRange }: Selection): { starts: Uint32Array; ends: Uint32Array } {
  const starts = new Uint32Array(rows.length);
  const ends = new Uint32Array(rows.length);
  let [count, last] = [0, -1];
  for (let t = 0; t < rows.length; t++) {
    const row = rows[t];
    let known = true;
    for (let i = 0; i < columns.length; i++) known &&= !Number.isNaN(columns[i].values[row]);
    if (!known) continue;
    if (last >= 0 && inRange(row)) {
      starts[count] = last;
      ends[count++] = row;
    }
    last = row;
  }
  return { starts: starts.subarray(0, count), ends: ends.subarray(0, count) };
}

/**
 * Picks series from a table, oldest first. Prices become returns, which run from the last known price;
 * a missing return stays in place as NaN. `from` and `to` select returns by their own date.
 */
export function selectSeries(table: Table, given: SeriesOptions = {}): SeriesSet {
  const options = checkArguments('selectSeries', table, given);
  const selection = resolveSelection(table, options);
  const { columns, regressors, dates, kind, choices, warnings } = selection;
  const undated = dates ? undefined : (['zone', 'holidays'] as const).find((name) => options[name]);
  if (undated) throw needsDates(undated, table.name);
  const transform = kind === 'prices' ? (options.returns ?? 'log') : null;
  const steps = transform && priceSteps(selection);
  const rows = steps ? steps.ends : selection.rows.filter(selection.inRange);
  if (columns.some(({ values }) => rows.every((row) => Number.isNaN(values[row])))) {
    throw nothingLeft(selection, kind === 'levels' ? 'values' : 'returns', options);
  }
  const series = columns.map((column) => {
    const values = pick(column.values, rows);
    return steps
      ? {
          name: column.name,
          returns: toReturns(selection, column, steps.starts, rows, transform),
          prices: values,
        }
      : { name: column.name, returns: values, prices: null };
  });
  if (transform) {
    const reason = options.returns ? 'as asked' : 'the default';
    choices.splice(2, 0, { what: 'returns', value: transform, reason, option: 'returns' });
  }
  const measured = readMeasures(selection, { starts: steps?.starts, ends: rows, transform }, options);
  choices.splice(transform ? 3 : 2, 0, ...measured.choices);
  return {
    file: table.name,
    kind,
    series,
    dates: dates && isoDates(dates, rows),
    ...readCalendar({ zone: dates?.zone, holidays: options.holidays }),
    x: Object.fromEntries([...regressors.map(([key, values]) => [key, pick(values, rows)]), ...measured.x]),
    transform,
    ...(measured.x.length > 0 && { measures: measured.x.map(([key]) => key) }),
    ...filterOf(options),
    choices,
    warnings: [...warnings, ...measured.warnings],
  };
}
