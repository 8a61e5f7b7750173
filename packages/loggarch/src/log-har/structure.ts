import { LogvolError, type MeanOptions, type RegressorOptions } from '@logvol/core';
import { secondsOf, type Sample } from '@logvol/core/internal/data';
import { listed, placeOf, say, type RestrictionOptions } from '@logvol/core/internal/options';
import {
  calendarTerms,
  longestLag,
  meanEquation,
  regressorTerms,
  type MeanEquation,
  type Term,
} from '@logvol/core/internal/process';
import { LEVEL_NAMES, TREND_NAMES } from './averages';

export interface LogHarOptions extends MeanOptions, RestrictionOptions, Omit<RegressorOptions, 'eqwma'> {
  /** The column of `x` that holds a realised measure of each return's variance, in any unit and with NaN for gaps; `none` by default. */
  readonly measure?: string;
  /** Multiplies the penalties that pull the coefficients towards those of most markets; 1 by default, and 0 for none. */
  readonly shrinkage?: number;
  /** Adds the calendar terms that the dates call for: hours for intraday data, and weekdays where weekends trade. */
  readonly seasonal?: boolean;
  readonly covariance?: 'sandwich' | 'hessian' | 'opg' | 'hac';
}

export type Settings = LogHarOptions & Required<Pick<LogHarOptions, 'measure' | 'shrinkage' | 'covariance'>>;

/** Which terms a log-HAR equation has. */
export interface Structure {
  readonly settings: Settings;
  readonly mean: MeanEquation;
  readonly observed: string | undefined;
  /** The user's terms, and then those of `seasonal`, which a fit has only if its dates call for them. */
  readonly regressors: readonly Term[];
  readonly seasons: readonly Term[];
  readonly start: number;
  /** The prior and the penalty of each proxy's coefficient. */
  readonly priors: readonly { readonly name: string; readonly value: number; readonly penalty: number }[];
}

/** Near a pooled fit to daily shares, currencies and oil. A measure is more precise than ε², so its latest values weigh more. */
const LEVEL_PRIORS = { returns: [0.15, 0.42, 0.28, 0.1], measure: [0.45, 0.3, 0.15, 0.08] };
const TREND_PRIORS = [-0.02, -0.04];

export function structureOf(settings: Settings): Structure {
  const { measure, shrinkage, seasonal, calendar } = settings;
  const observed = measure === 'none' ? undefined : measure;
  const mean = meanEquation(settings);
  const own = regressorTerms(settings);
  const groups = seasonal
    ? (['day', 'hour'] as const).filter((group) => !listed<string>(calendar).includes(group))
    : [];
  const seasons = groups.flatMap((group) => calendarTerms(group, (name) => name));
  const levels = LEVEL_PRIORS[observed === undefined ? 'returns' : 'measure'];
  return {
    settings,
    mean,
    observed,
    regressors: [...own, ...seasons],
    seasons,
    start: Math.max(mean.dropped, longestLag(own.filter(({ source }) => source === 'column'))),
    priors: [
      ...LEVEL_NAMES.map((name, k) => ({ name, value: levels[k], penalty: 1000 * shrinkage })),
      ...TREND_NAMES.map((name, k) => ({ name, value: TREND_PRIORS[k], penalty: 300 * shrinkage })),
    ],
  };
}

const DAY = 86_400;
/** Each level of a season needs this many observations for its dummy to be worth its error. */
const LEAST_PER_LEVEL = 15;

/** The terms that a sample gets: the user's, and the seasons that its dates call for and that it is long enough for. */
export function termsFor({ regressors, seasons }: Structure, { dates, length }: Sample): Term[] {
  const own = regressors.filter((term) => !seasons.includes(term));
  if (dates === null || seasons.length === 0 || length < 7 * LEAST_PER_LEVEL) return own;
  const recent = dates.slice(-100).map(secondsOf);
  const steps = recent
    .slice(1)
    .map((time, i) => time - recent[i])
    .sort((a, b) => a - b);
  const isIntraday = steps[steps.length >> 1] < DAY / 2;
  const days = (secondsOf(dates[length - 1]) - secondsOf(dates[0])) / DAY;
  const wanted = {
    hour: isIntraday && days >= LEAST_PER_LEVEL,
    day: isIntraday ? days >= 28 : steps[Math.floor(0.9 * steps.length)] < 1.5 * DAY,
  };
  return [...own, ...seasons.filter(({ group }) => wanted[group as keyof typeof wanted])];
}

/** The measure on a sample's rows from `start` on, if the model has one. */
export function measureOn(
  { observed, start }: Structure,
  sample: Pick<Sample, 'x' | 'dates'>,
): Float64Array | undefined {
  const values = observed === undefined ? undefined : sample.x.get(observed);
  const row = values?.findIndex((value) => value < 0) ?? -1;
  if (row < 0) return values?.subarray(start);
  const message = say`The measure "${String(observed)}" is negative at ${placeOf(sample, row)}, and a variance cannot be. Fix the value, or leave it empty.`;
  throw new LogvolError('bad-value', message, { option: 'measure' });
}
