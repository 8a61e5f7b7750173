import type { FitOptions, Model } from '../contracts';
import { longGaps, longGapWarning } from '../data/long-gap';
import type { Warning } from '../errors';
import { readSample, type Sample } from '../data/sample';
import { priceLikeAutocorrelation } from './price-like';
import { usualSize } from './scale';
import { MANY_ZEROS, staleRuns, stillWeekdays } from './stale-prices';
import { suspectValues } from './suspect-values';
import * as wording from './wording';
import { placeOf } from '../options/say';

export const namerOf =
  (dates: readonly string[] | null): wording.Namer =>
  (row) =>
    dates?.[row] ?? placeOf({}, row);

/** Still weekdays make a seventh of the returns zero, so the dates are read only if that many are. */
export function weekdayWarningOf(
  { returns, dates }: Pick<Sample, 'returns' | 'dates'>,
  share: number,
  name: wording.Namer,
): Warning | null {
  return dates && share > 0.1 ? wording.weekdayWarning(stillWeekdays(returns, dates), name) : null;
}

/** What a checked sample shows by itself, whatever the model. */
export function sampleWarnings(sample: Sample, series: Model['series'] = 'returns'): Warning[] {
  const { returns, dates, seconds, zeros, observations, subject } = sample;
  const gaps = seconds ? longGaps(seconds) : [];
  const share = zeros / observations;
  const isPegged = share > MANY_ZEROS;
  const found = [
    isPegged ? wording.manyZerosWarning(zeros, observations) : null,
    dates && longGapWarning(dates, gaps),
  ];
  if (series === 'returns') {
    const name = namerOf(dates);
    const first = priceLikeAutocorrelation(returns);
    const spansGap = (row: number): boolean => gaps.includes(row);
    found.unshift(
      first === null
        ? wording.suspectWarning(
            suspectValues(returns, { usual: usualSize(returns), isPegged, spansGap }),
            name,
          )
        : wording.pricesWarning(`${subject} has a first autocorrelation of ${first.toFixed(3)}`),
      zeros > 0 ? wording.staleWarning(staleRuns(returns, share), name) : null,
      weekdayWarningOf(sample, share, name),
    );
  }
  return found.filter((warning) => warning !== null);
}

export interface DataWarningOptions extends Pick<FitOptions, 'name'> {
  readonly dates?: readonly string[] | null;
  /** Levels are checked only for zeros and gaps. */
  readonly series?: Model['series'];
}

/**
 * The warnings about a series that need no model: `looks-like-prices`, `suspect-values`, `stale-prices`, `many-zeros`
 * and `long-gap`. Every fit has them already.
 */
export function dataWarnings(returns: ArrayLike<number>, options: DataWarningOptions = {}): Warning[] {
  const { dates, name, series } = options;
  return sampleWarnings(readSample(returns, { dates: dates ?? undefined, name }, []), series);
}
