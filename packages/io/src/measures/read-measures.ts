import { LogvolError, type Warning } from '@logvol/core';
import { ownColumn } from '@logvol/core/internal/data';
import { named, say } from '@logvol/core/internal/options';
import { stemOf, words } from '../cells/header-words';
import { findColumn } from '../columns/find-column';
import { readNumbers, type NumberColumn } from '../columns/read-numbers';
import { list, quote } from '../phrases';
import type { Selection } from '../series/selection';
import type { Choice, SeriesOptions, Table, Transform } from '../types';
import { barColumns, labelledColumns } from './bar-columns';
import { MOST_GAPS, RANGE, rangeOver, type Span } from './range';

/** The share of gaps above which a measure gets a warning. */
const MANY_GAPS = 0.05;
/** Fewer observations than this may all be gaps, as in the daily update of a saved model. */
const FEW = 20;

/** The rows of the observations, and of the price before each if they are returns of prices. */
export interface Steps {
  readonly starts?: Uint32Array;
  readonly ends: Uint32Array;
  readonly transform: Transform | null;
}

/** One series' measure, with the columns that it was made from. */
interface Measure {
  readonly key: string;
  readonly values: Float64Array;
  readonly origin: string;
}

/** The columns that hold measures, which are therefore not the series. */
export function measureColumns(table: Table, { measures = [] }: SeriesOptions): number[] {
  return measures.flatMap((name) => {
    if (name === RANGE) return [];
    const labelled = labelledColumns(table, name).map(({ column }) => column);
    const isBare = labelled.length === 0 || table.columns.some((own) => words(own) === words(name));
    return isBare ? [findColumn(table, name, 'measure'), ...labelled] : labelled;
  });
}

function overSteps({ whole, table }: Selection, { starts, ends }: Steps, span: Span): Float64Array {
  const places = new Uint32Array(table.rows);
  whole.rows.forEach((row, t) => (places[row] = t));
  return Float64Array.from(ends, (row, t) =>
    span(whole.rows, starts ? places[starts[t]] : places[row] - 1, places[row]),
  );
}

function rangeOf(
  selection: Selection,
  steps: Steps,
  i: number,
  options: SeriesOptions,
): Omit<Measure, 'key'> | null {
  const { table, whole, columns } = selection;
  const bars = steps.transform && barColumns(table, whole.places[i]);
  if (!bars) return null;
  const read = (column: number): NumberColumn => readNumbers(table, column, options.decimal);
  const [high, low] = [read(bars.high), read(bars.low)];
  const raw = bars.rawClose === undefined ? undefined : read(bars.rawClose);
  const rows = { high: high.values, low: low.values, price: whole.columns[i].values, rawClose: raw?.values };
  const span = rangeOver(rows, steps.transform, (row) => columns[i].values[row]);
  const scaled = raw ? `, scaled by ${columns[i].name} over ${raw.name}` : '';
  return { values: overSteps(selection, steps, span), origin: `${high.name} and ${low.name}${scaled}` };
}

/** A return that covers several rows has the sum of their variances, and none if a row with a price has none. */
function sumOf(
  selection: Selection,
  steps: Steps,
  i: number,
  column: number,
  options: SeriesOptions,
): Omit<Measure, 'key'> {
  const { table, whole } = selection;
  const { name, values } = readNumbers(table, column, options.decimal);
  const price = whole.columns[i].values;
  const span: Span = (rows, from, to) => {
    let sum = 0;
    for (let t = from + 1; t <= to; t++) {
      const row = rows[t];
      if (values[row] < 0) {
        const line = table.line(row);
        const message = say`${quote(name)} is ${values[row]} on ${table.unit} ${line} of ${table.name}, but a
          realised measure is a variance. Empty the cell if it is missing, or give another ${named('measure')}.`;
        throw new LogvolError('bad-value', message, { line, option: 'measure' });
      }
      if (!Number.isNaN(values[row]) || !Number.isNaN(price[row])) sum += values[row];
    }
    return sum;
  };
  return { values: overSteps(selection, steps, span), origin: `the column ${name}` };
}

/** The measure of each series that has one. Among several series, each is keyed by its series too. */
function measuresNamed(name: string, selection: Selection, steps: Steps, options: SeriesOptions): Measure[] {
  const { table, columns } = selection;
  const labelled = name === RANGE ? [] : labelledColumns(table, name);
  const own = columns.flatMap((series, i) => {
    const { stem } = stemOf(series.name, 'close');
    const [match, other] = labelled.filter((one) => one.stem === stem);
    const made =
      name === RANGE
        ? rangeOf(selection, steps, i, options)
        : match && !other && sumOf(selection, steps, i, match.column, options);
    return made ? [{ ...made, key: columns.length > 1 ? ownColumn(name, series.name) : name }] : [];
  });
  if (own.length > 0 || name === RANGE) return own;
  return [{ ...sumOf(selection, steps, 0, findColumn(table, name, 'measure'), options), key: name }];
}

function noBars({ table, columns, kind }: Selection): LogvolError {
  const series = list(columns.map(({ name }) => quote(name)));
  const message =
    kind === 'prices'
      ? say`The range needs a High and a Low of ${series}, and ${table.name} has none among ${list(table.columns)}.
          Head them like the close, as in High and Low, or SPY High and SPY Low. Or give ${named('measure')} a
          column of variances, or none.`
      : say`The range needs prices, but ${series} is read as ${kind}. Give ${named('column')} the close, or
          ${named('measure')} a column of variances, or none.`;
  return new LogvolError('missing-regressors', message, { option: 'measure' });
}

const gapsIn = ({ values }: Measure): number =>
  values.reduce((sum, value) => sum + Number(Number.isNaN(value)), 0);

/** How many observations lack a measure, and where the first does. */
function gapText(name: string, measure: Measure, { table, dates }: Selection, { ends }: Steps): string {
  const row = ends[measure.values.findIndex(Number.isNaN)];
  const fault = name === RANGE ? 'have a missing, flat or impossible bar' : 'have no realised measure';
  const first = dates?.iso(row) ?? `${table.unit} ${table.line(row)}`;
  return `${gapsIn(measure)} of ${ends.length} observations ${fault} in ${table.name} (${measure.origin}), first on ${first}`;
}

/** The realised measures that the options ask for, on the rows of the observations, and what to say of them. */
export function readMeasures(
  selection: Selection,
  steps: Steps,
  options: SeriesOptions,
): { x: [key: string, values: Float64Array][]; choices: Choice[]; warnings: Warning[] } {
  const { measures: needed = [], optionalMeasures = [], x: regressors = [] } = options;
  const found: ReturnType<typeof readMeasures> = { x: [], choices: [], warnings: [] };
  const warn = (message: ReturnType<typeof say>): number =>
    found.warnings.push({ code: 'measure-gaps', ...message });
  const { length } = steps.ends;

  function required(name: string): Measure[] {
    if (regressors.includes(name)) {
      const message = say`${quote(name)} is both an exogenous regressor and the ${named('measure')}. Give the
        regressor by its column's number.`;
      throw new LogvolError('invalid-option', message, { option: 'measure' });
    }
    const made = measuresNamed(name, selection, steps, options);
    if (made.length === 0) throw noBars(selection);
    const usable = made.filter((measure) => length < FEW || gapsIn(measure) < length);
    if (usable.length > 0) return usable;
    const message = say`${gapText(name, made[0], selection, steps)}. Correct the file, or give another ${named('measure')}.`;
    throw new LogvolError('bad-value', message, { option: 'measure' });
  }

  function optional(name: string): Measure[] {
    if (regressors.includes(name)) return [];
    try {
      return measuresNamed(name, selection, steps, options).filter((measure) => {
        if (gapsIn(measure) <= MOST_GAPS * length) return true;
        warn(say`${gapText(name, measure, selection, steps)}, so the ${name} is not used. To use what there is,
          give ${named('measure', name)}.`);
        return false;
      });
    } catch (error) {
      if (!(error instanceof LogvolError)) throw error;
      if (error.code !== 'unknown-column') warn(say`The ${name} is not used. ${error}`);
      return [];
    }
  }

  for (const name of new Set([...needed, ...optionalMeasures])) {
    const isNeeded = needed.includes(name);
    const made = isNeeded ? required(name) : optional(name);
    if (made.length === 0) continue;
    for (const measure of made) {
      found.x.push([measure.key, measure.values]);
      if (gapsIn(measure) <= MANY_GAPS * length) continue;
      warn(say`${gapText(name, measure, selection, steps)}. The model takes what it expects in their place.
        Complete the file, or leave them out with ${named('from')}.`);
    }
    const gaps = made.reduce((sum, measure) => sum + gapsIn(measure), 0);
    const origins = made.slice(0, 3).map(({ origin }) => origin);
    if (made.length > 3) origins.push(`${made.length - 3} more`);
    const reason = `${isNeeded ? 'from' : 'the file has'} ${origins.join('; ')}${gaps > 0 ? `; ${gaps} missing` : ''}`;
    found.choices.push({ what: 'measure', value: name, reason, option: 'measure' });
  }
  return found;
}
