import { LogvolError } from '@logvol/core';
import type { Sample } from '@logvol/core/internal/data';
import { named, say } from '@logvol/core/internal/options';
import { rootMeanSquare } from '@logvol/core/internal/process';
import {
  asGains,
  type BacktestSettings,
  type Fitted,
  type Prediction,
  type Subject,
} from '@logvol/forecast/internal';
import type { Method } from '../method';
import { empirical, normalTail, type Tail } from '../scenarios/measures';

/** The forecast of a sum of `horizon` profits, as √H times that of one. */
function scaled(sigma: number, tails: readonly Tail[], horizon: number): Prediction {
  const root = Math.sqrt(horizon);
  return {
    mean: 0,
    sigma: root * sigma,
    valueAtRisk: tails.map(({ valueAtRisk }) => root * valueAtRisk),
    expectedShortfall: tails.map(({ expectedShortfall }) => root * expectedShortfall),
  };
}

const NONE = new Float64Array(0);

/** Neither baseline estimates anything, so its σ has no range to leave and no value rules it. */
const unestimated = <State>(state: State): Fitted<State> => ({
  state,
  converged: true,
  warnings: [],
  sigma: Float64Array.of(0, Infinity),
  z: NONE,
  stepper: () => null,
});

function noVariation(count: number): LogvolError {
  const message = `The portfolio's profit is 0 on all of ${count} dates, so they show no risk. Check its prices.`;
  return new LogvolError('no-variation', message);
}

/** The scenarios are the latest profits before each date, however seldom the engine refits. */
function historicalSubject(
  sample: Sample,
  lookback: number,
  { window, levels, horizon, tail }: BacktestSettings,
): Pick<Subject<Fitted<null>>, 'fit' | 'advance' | 'predict'> {
  if (window < lookback) {
    const message = say`Historical simulation looks back on ${lookback} dates, and the rolling window has ${window}. Give
      a longer ${named('window')}, or a shorter ${named('lookback')}.`;
    throw new LogvolError('too-short', message, { option: 'window' });
  }
  const before = (row: number): Float64Array => sample.returns.subarray(row - lookback, row);
  return {
    fit: () => unestimated(null),
    advance(_, state, from, to) {
      const mean = new Float64Array(to - from);
      return { state, mean, sigma: mean.map((_, t) => rootMeanSquare(before(from + t))) };
    },
    predict(_, { row, sigma }) {
      if (sigma === 0) throw noVariation(lookback);
      return scaled(sigma, empirical.tails(asGains(before(row), tail), levels), horizon);
    },
  };
}

/** σ²(t+1) = λ σ²(t) + (1 − λ) P²(t), from the window's mean of P². The state is σ² of the next date. */
function ewmaSubject(
  { returns: profits }: Sample,
  decay: number,
  { levels, horizon }: BacktestSettings,
): Pick<Subject<Fitted<number>>, 'fit' | 'advance' | 'predict'> {
  const next = (variance: number, t: number): number => decay * variance + (1 - decay) * profits[t] ** 2;
  return {
    fit(from, to) {
      let variance = rootMeanSquare(profits.subarray(from, to)) ** 2;
      if (variance === 0) throw noVariation(to - from);
      for (let t = from; t < to; t++) variance = next(variance, t);
      return unestimated(variance);
    },
    advance(_, state, from, to) {
      const sigma = new Float64Array(to - from);
      let variance = state;
      for (let t = from; t < to; t++) {
        sigma[t - from] = Math.sqrt(variance);
        variance = next(variance, t);
      }
      return { state: variance, mean: new Float64Array(to - from), sigma };
    },
    predict: (_, { sigma }) =>
      scaled(
        sigma,
        levels.map((level) => normalTail(sigma, level)),
        horizon,
      ),
  };
}

/** A portfolio's profits under `historical` or `ewma`. */
export function baselineSubject(
  method: Exclude<Method, { kind: 'filtered' }>,
  sample: Sample,
  settings: BacktestSettings,
): Subject {
  return {
    sample,
    series: 'returns',
    columns: [],
    observed: [],
    ignoresState: true,
    ...(method.kind === 'historical'
      ? historicalSubject(sample, method.lookback, settings)
      : ewmaSubject(sample, method.decay, settings)),
  };
}
