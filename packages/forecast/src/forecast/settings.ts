import { LogvolError } from '@logvol/core';
import {
  check,
  hasShape,
  isRecord,
  named,
  readOptions,
  say,
  withDefaults,
  type Check,
} from '@logvol/core/internal/options';
import { futureCheck } from './future';
import { requirePrice, transformCheck } from '../prices/transform';
import { forecastOptions } from './options';
import type { Forecast, ForecastOptions } from './types';

type Settled = Pick<Forecast, 'horizon' | 'levels' | 'bands' | 'simulations' | 'seed'> & {
  readonly paths: boolean;
};

export type ForecastSettings = Omit<ForecastOptions, keyof Settled> & Settled;

const MOST_PROBABILITIES = 200;
const MOST_DRAWS = 200_000_000;
const MOST_KEPT_DRAWS = 20_000_000;

export const forecastChecks = {
  ...forecastOptions,
  future: futureCheck,
  transform: transformCheck,
  paths: check.flag,
  termStructure: check.flag,
  onProgress: check.callback as Check<ForecastOptions['onProgress']>,
  dates: check.rule<ForecastOptions['dates']>(
    'a list of ISO dates',
    (dates) => Array.isArray(dates) && dates.every((date) => typeof date === 'string'),
  ),
  x: check.rule<Required<ForecastOptions>['x']>(
    'an object with an array for each regressor',
    (x) =>
      isRecord(x) && Object.values(x).every((values) => Array.isArray(values) || ArrayBuffer.isView(values)),
  ),
};

const lastPrice = check.rule<number>('a finite number', Number.isFinite);

const history = check.rule<ForecastOptions['history']>('an object such as { returns, dates, x }', (value) =>
  hasShape(value, { what: 'observations', keys: ['returns'] }),
);

/** The checked options with their defaults. */
export function forecastSettings(options: ForecastOptions): ForecastSettings {
  const given = readOptions('a forecast', options, { ...forecastChecks, lastPrice, history });
  const settings = withDefaults<ForecastSettings>(forecastOptions, { paths: false, ...given });
  const { horizon, simulations, paths, levels, bands } = settings;
  if (given.lastPrice !== undefined) requirePrice('lastPrice', given.transform ?? 'log', given.lastPrice);
  if (levels.length + bands.length > MOST_PROBABILITIES) {
    const message = say`${named('levels')} and ${named('bands')} hold over ${MOST_PROBABILITIES} probabilities
      together. Give fewer.`;
    throw new LogvolError('too-large', message, { option: 'bands' });
  }
  const most = paths ? MOST_KEPT_DRAWS : MOST_DRAWS;
  if (horizon * simulations > most) {
    throw new LogvolError(
      'too-large',
      say`${named('horizon', horizon)} times ${named('simulations', simulations)} is over the limit of ${most}
        draws${paths ? ' for paths that are kept' : ''}. Lower one of them.`,
      { option: 'simulations' },
    );
  }
  return settings;
}
