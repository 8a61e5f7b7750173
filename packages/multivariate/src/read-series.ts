import { LogvolError, type RowData } from '@logvol/core';
import {
  areRecords,
  columnOf,
  ownColumn,
  plainRows,
  readSample,
  TIME_KEYS,
} from '@logvol/core/internal/data';
import type { SeriesByName } from '@logvol/dcc';
import type { MultivariateModel, MultivariateState, SeriesData } from './types';

export function namesOf(returns: SeriesByName): string[] {
  if (
    typeof returns === 'object' &&
    returns !== null &&
    !Array.isArray(returns) &&
    !ArrayBuffer.isView(returns)
  ) {
    return Object.keys(returns);
  }
  throw new LogvolError(
    'bad-value',
    'Several series go by name. Pass an object such as { USD: […], JPY: […] }.',
  );
}

/** Checked copies of the series with these names, which must be all there are, and of one length. */
export function readSeries(returns: SeriesByName, names: readonly string[]): Float64Array[] {
  const given = namesOf(returns);
  const odd =
    names.find((name) => !Object.hasOwn(returns, name)) ?? given.find((name) => !names.includes(name));
  if (odd !== undefined) {
    const fault = names.includes(odd) ? 'is not given' : 'is not in the model';
    throw new LogvolError(
      'unknown-column',
      `The series "${odd}" ${fault}. Pass exactly these: ${names.join(', ')}.`,
    );
  }
  const series = names.map((name) => readSample(returns[name], { name }, []).returns);
  const place = series.findIndex(({ length }) => length !== series[0].length);
  if (place < 0) return series;
  throw new LogvolError(
    'misaligned',
    `The series "${names[place]}" has ${series[place].length} observations, and "${names[0]}" has ${series[0].length}. ` +
      'Put them on the same dates, with NaN for a missing return.',
  );
}

/**
 * Several series and their options in the plain form. In records, each key is a series but for the time and the columns
 * of `x`. After a `state`, one record or one value of each series is one observation.
 */
export function plainSeries<Options extends object>(
  given: SeriesData | object,
  options: Options,
  { columns }: Pick<MultivariateModel, 'columns'>,
  state?: Pick<MultivariateState, 'margins'>,
): [returns: SeriesByName, options: Options & RowData] {
  const after = state && Object.values(state.margins ?? {})[0];
  const isSingle = (value: unknown): boolean =>
    value === null || typeof value !== 'object' || value instanceof Date;
  const records = after && areRecords([given]) && Object.values(given).every(isSingle) ? [given] : given;
  if (!areRecords(records)) return [given as SeriesByName, plainRows(options, after)];
  const keys = [...new Set(records.flatMap((record) => Object.keys(record ?? {})))].filter(
    (key) => !TIME_KEYS.includes(key),
  );
  const read = [...columns, ...columns.flatMap((column) => keys.map((key) => ownColumn(column, key)))];
  const series = keys.filter((key) => !read.includes(key)).map((key) => [key, columnOf(records, key)]);
  return [
    Object.fromEntries(series),
    plainRows(
      options,
      after,
      records,
      read.filter((key) => keys.includes(key)),
    ),
  ];
}
