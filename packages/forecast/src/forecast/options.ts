import { check, option } from '@logvol/core/internal/options';

const group = 'Forecast';

export const tailProbability = check.rule<number>(
  'tail probabilities above 0 and up to 0.5, such as 0.01 for the 99% VaR',
  (p) => typeof p === 'number' && p > 0 && p <= 0.5,
);

export const forecastOptions = {
  horizon: option.integer({
    group,
    label: 'Horizon',
    help: 'the number of steps ahead',
    placeholder: 'N',
    default: 10,
    min: 1,
    max: 10_000,
  }),
  levels: option.numbers({
    group,
    label: 'VaR and ES levels',
    help: 'tail probabilities of the VaR and ES',
    placeholder: 'LIST',
    default: [0.01, 0.05],
    check: check.listOf(tailProbability),
  }),
  tail: option.choice(
    { lower: 'Lower: a fall is the loss', upper: 'Upper: a rise is the loss' },
    {
      group,
      label: 'Tail',
      help: 'the side of the VaR and ES: lower for a holder, who loses by a fall, or upper for a buyer, who loses by a rise',
      placeholder: 'SIDE',
      default: 'lower',
    },
  ),
  bands: option.numbers({
    group,
    label: 'Quantile bands',
    help: 'probabilities of the quantiles of the price, the return and σ',
    placeholder: 'LIST',
    default: [0.05, 0.5, 0.95],
    advanced: true,
    check: check.listOf(
      check.rule<number>(
        'probabilities between 0 and 1, such as 0.05 and 0.95',
        (p) => typeof p === 'number' && p > 0 && p < 1,
      ),
    ),
  }),
  periodsPerYear: option.number({
    group,
    label: 'Observations a year',
    help: 'the observations in a year, with which volatility is annualised',
    placeholder: 'N',
    implied: 'as the dates show, such as 252 or 365',
    advanced: true,
    check: check.rule<number>(
      'a number above 0 and up to 1e12, such as 252',
      (periods) => typeof periods === 'number' && periods > 0 && periods <= 1e12,
    ),
  }),
  shocks: option.choice(
    { empirical: 'Standardised residuals', density: 'Fitted distribution' },
    {
      group,
      label: 'Innovations',
      help: 'the innovation distribution behind the VaR and ES',
      placeholder: 'KIND',
      implied: 'as the model was estimated',
      advanced: true,
    },
  ),
  parameterUncertainty: option.flag({
    group,
    label: 'Parameter uncertainty',
    help: 'allow for the error of the estimates in every figure, and give intervals of the variance forecasts',
    default: false,
  }),
  simulations: option.integer({
    group,
    label: 'Simulated paths',
    help: 'the number of simulated paths',
    placeholder: 'PATHS',
    default: 20_000,
    min: 100,
    max: 1_000_000,
    advanced: true,
  }),
  seed: option.integer({
    group,
    label: 'Seed',
    help: 'the same seed gives the same figures',
    placeholder: 'NUMBER',
    default: 1,
    advanced: true,
  }),
};
