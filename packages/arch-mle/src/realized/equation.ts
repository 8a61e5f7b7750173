import type { Params } from '@logvol/core';
import { bindObserved, type Recursion, type Tape } from '@logvol/core/internal/process';
import type { ExtendedEquation } from '../extended/extension';
import type { Known } from '../linear/family';
import { expectedLog, negativeMeasure } from './measure';
import { expectedVariances, feedbackOf, realizedProperties } from './moments';

function bind(
  column: string,
  params: Params,
  tape: Tape,
  constants: Params,
  intercept: (t: number) => number,
): Recursion {
  const { alpha1, beta1, lambda } = params;
  const [shock, sigma, measure] = ['shock', 'sigma', 'measure'].map((name) => tape.channel(name));
  const [logVariance, logMeasure] = ['logVariance', 'logMeasure'].map((name) => tape.channel(name, 1));
  const [given, isDrawn, innovation] = [
    tape.regressor(column),
    tape.shared('isDrawn'),
    tape.shared('innovation'),
  ];
  // What the row in hand expects of ln m, which the series' functions share.
  const expected = new Float64Array(1);
  const second = bindObserved(
    {
      column,
      value: (_, _sigma, _z, u) => Math.exp(expected[0] + lambda * u),
      innovation: (_, _sigma, _z, value) => (Math.log(value || NaN) - expected[0]) / lambda,
      expected: () => Math.exp(expected[0]),
    },
    params,
    tape,
    measure,
  );
  return {
    presample(t) {
      logVariance[t] = 2 * Math.log(constants.rootMeanSquare);
      logMeasure[t] = expected[0] = expectedLog(params, logVariance[t], NaN);
      second.presample(t);
    },
    sigma: (t) => Math.exp((intercept(t) + alpha1 * logMeasure[t - 1] + beta1 * logVariance[t - 1]) / 2),
    record(t) {
      if (given[t] < 0) throw negativeMeasure(column, tape.rows, t - tape.lead);
      logVariance[t] = 2 * Math.log(sigma[t]);
      expected[0] = expectedLog(params, logVariance[t], shock[t] / sigma[t]);
      second.record(t);
      if (isDrawn[t] === 1) logMeasure[t] = expected[0] + lambda * (innovation[t] || 0);
      else logMeasure[t] = given[t] > 0 ? Math.log(given[t]) : expected[0];
    },
  };
}

export function realizedEquation(column: string, known: Known): ExtendedEquation {
  const { params } = known;
  const feedback = feedbackOf(params);
  const level = params.omega + params.alpha1 * params.xi;
  return {
    shown: {
      left: 'ln σ²(t)',
      terms: [
        { parameter: 'alpha1', symbol: 'ln m(t−1)' },
        { parameter: 'beta1', symbol: 'ln σ²(t−1)' },
      ],
    },
    further: [
      {
        left: 'ln m(t)',
        terms: [
          { parameter: 'xi', symbol: '' },
          { parameter: 'phi', symbol: 'ln σ²(t)' },
          { parameter: 'eta1', symbol: 'z(t)' },
          { parameter: 'eta2', symbol: '(z²(t) − 1)' },
          { parameter: 'lambda', symbol: 'u(t)' },
        ],
      },
    ],
    persistence: Math.abs(feedback),
    typicalConstants: () => ({
      rootMeanSquare: Math.exp((Math.abs(feedback) < 1 ? level / (1 - feedback) : level) / 2),
    }),
    expectedVariances: (steadyPath, law) => expectedVariances(params, steadyPath, law),
    properties: (options) => realizedProperties(known, options),
    bind: (...on) => bind(column, params, ...on),
  };
}
