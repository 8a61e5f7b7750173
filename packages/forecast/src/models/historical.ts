import { LogvolError, type Params, type TypedModel } from '@logvol/core';
import { requireRows, type Sample } from '@logvol/core/internal/data';
import { modelFactory, NO_ESTIMATE } from '@logvol/core/internal/model';
import { named, option, say } from '@logvol/core/internal/options';
import { rootMeanSquare, type Estimate, type VarianceEquation } from '@logvol/core/internal/process';
import { present } from '@logvol/linalg/internal';

export interface HistoricalOptions {
  /** How many of the latest returns make the distribution: 250 by default. */
  readonly lookback?: number;
}

function constantsOf({ returns, subject }: Sample, lookback: number): Params {
  const lookbackSigma = rootMeanSquare(present(returns).subarray(-lookback));
  if (lookbackSigma !== 0) return { rootMeanSquare: rootMeanSquare(returns), lookbackSigma };
  const message = say`${subject} does not move in its last ${lookback} observations, so they show no risk. Give a
    longer ${named('lookback')}, or choose another period.`;
  throw new LogvolError('no-variation', message, { option: 'lookback' });
}

function estimate(sample: Sample, lookback: number): Estimate {
  const { subject, length, observations, returns } = sample;
  if (length < lookback) {
    const message = say`${subject} has ${length} observations, and historical simulation looks back on ${lookback}.
      Give more data, or a shorter ${named('lookback')}.`;
    throw new LogvolError('too-short', message, { option: 'lookback' });
  }
  requireRows(subject, observations, 0);
  const constants = constantsOf(sample, lookback);
  const sigma = new Float64Array(length).fill(constants.lookbackSigma);
  const path = { mean: new Float64Array(length), shocks: returns.slice(), sigma, history: {} };
  return { ...NO_ESTIMATE, constants, shocks: 'empirical', latestShocks: lookback, path };
}

const constantVariance = (lookback: number): VarianceEquation => ({
  lags: 1,
  equation: { left: 'σ²(t)', terms: [{ symbol: `mean of the sample's last ${lookback} r²` }] },
  persistence: 0,
  sampleConstants: (_, sample) => constantsOf(sample, lookback),
  typicalConstants: () => ({ rootMeanSquare: 1, lookbackSigma: 1 }),
  expectedVariances: (steadyPath) => steadyPath(1).map((sigma) => sigma * sigma),
  bind: (_, { lookbackSigma }) => ({ presample() {}, sigma: () => lookbackSigma, record() {} }),
});

const make = /* @__PURE__ */ modelFactory<HistoricalOptions, Required<HistoricalOptions>>({
  id: 'historical',
  version: 1,
  name: 'historical simulation',
  description: 'a baseline: the latest returns are the distribution of every later one',
  without: 'all',
  options: {
    lookback: option.integer({
      group: 'Model',
      label: 'Lookback',
      help: 'how many of the latest returns make the distribution',
      placeholder: 'COUNT',
      min: 10,
      default: 250,
    }),
  },
  equation: ({ lookback }) => ({
    name: `historical simulation (${lookback})`,
    criterion: { kind: 'none', maximized: false, meanFirst: false },
    parameterNames: () => [],
    variance: () => constantVariance(lookback),
    estimate: (sample) => estimate(sample, lookback),
  }),
});

/**
 * Historical simulation: the sample's latest returns are the distribution of every later one, and the variance is
 * their mean square. Only a new fit moves that window on.
 */
export function historical(options: HistoricalOptions = {}): TypedModel<HistoricalOptions, never> {
  return make(options);
}
