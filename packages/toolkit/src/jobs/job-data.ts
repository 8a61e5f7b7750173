import { LogvolError } from '@logvol/core';
import { named, requireShape, say } from '@logvol/core/internal/options';
import { calendarOf } from '@logvol/core/internal/data';
import type { SeriesSet } from '@logvol/io';
import type { MultivariateData } from './types/multivariate';
import type { JobData } from './types/jobs';

const setShape = { what: 'what readSeries resolves to', keys: ['series', 'file', 'kind'] };

/** The series of a set, and all else that a job's data hold. */
function partsOf(
  owner: string,
  set: SeriesSet,
): Pick<SeriesSet, 'series'> & { rows: Omit<MultivariateData, 'returns' | 'prices'> } {
  requireShape(owner, set, setShape);
  const { series, dates, x, measures, zone, holidays, ...source } = set;
  return {
    series,
    rows: { dates, x, ...calendarOf({ zone, holidays }), ...(measures && { measures }), source },
  };
}

/** What `readSeries` answered as the `data` of a job, with the reader's choices and warnings. */
export function jobData(set: SeriesSet): JobData {
  const { series, rows } = partsOf('jobData', set);
  if (series.length !== 1) {
    const message = say`This task takes one series, not ${series.length}. Give ${named('column')} one name.`;
    throw new LogvolError('invalid-option', message, { option: 'column' });
  }
  const [{ name, returns, prices }] = series;
  return { name, returns, ...(prices && { prices }), ...rows };
}

/** The same for a job on several series. */
export function multivariateData(set: SeriesSet): MultivariateData {
  const { series, rows } = partsOf('multivariateData', set);
  const twice = series.find(({ name }, i) => series.findIndex((other) => other.name === name) < i);
  if (twice !== undefined) {
    const message = `Two of the series in ${set.file} are called "${twice.name}". Give each column a name of its own.`;
    throw new LogvolError('ambiguous-column', message, { option: 'column' });
  }
  const priced = series.flatMap(({ name, prices }) => (prices ? [[name, prices] as const] : []));
  return {
    returns: Object.fromEntries(series.map(({ name, returns }) => [name, returns])),
    ...(priced.length > 0 && { prices: Object.fromEntries(priced) }),
    ...rows,
  };
}
