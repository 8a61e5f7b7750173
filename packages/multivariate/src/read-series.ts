import { LogvolError } from '@logvol/core';
import { readSample } from '@logvol/core/internal/data';
import type { SeriesByName } from '@logvol/dcc';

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
