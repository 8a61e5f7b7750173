import { nextDates } from '../src';

/** A made-up series by formula, so that the stored files do not depend on any generator. */
export const returns = Float64Array.from({ length: 400 }, (_, t) =>
  t % 37 === 5 ? 0 : Number(((1.2 + Math.sin(t / 17)) * (Math.sin(t * t) + Math.sin(t ** 3 / 7))).toFixed(4)),
);
const dates = nextDates(['2020-01-01'], 400);
const load = returns.map((_, t) => (t % 11) / 10);
const side = returns.map((value) => (value < 0 ? -1 : 1));

export const rows = (from, to) => ({
  dates: dates.slice(from, to),
  x: { load: load.slice(from, to), side: side.slice(from, to) },
});
export const seriesFor = (id) => (id === 'log-acd' ? returns.map((value) => value * value) : returns);

export const cases = {
  'log-garch-arma': [
    'log-garch',
    { asymmetry: 'both', ar: [1], ma: [1], eqwma: [5], calendar: ['day'], x: ['load@1'], threshold: [1] },
  ],
  'log-garch-min': ['log-garch', { zeros: 'min', power: 1 }],
  'log-garch-ols': ['log-garch', { method: 'ols', archLags: [1, 3], eqwma: [10], meanEqwma: [5] }],
  'log-garch-qml': ['log-garch', { dist: 'ged', presample: 'first5', zeros: 'indicator' }],
  'log-acd': ['log-acd', { direction: 'side', asymmetry: 'sign' }],
  garch: ['garch', { mean: 'constant', x: ['load'], fix: { beta1: 0.7 } }],
  gjr: ['gjr', { dist: 'skew-t', zeros: 'missing' }],
  egarch: ['egarch', { dist: 't', arch: 2 }],
  'gumbel-garch': ['gumbel-garch', {}],
};

/** The models in `fixtures/more-models`. */
export const moreCases = {
  aparch: ['aparch', { dist: 't', x: ['load'] }],
  figarch: ['figarch', { mean: 'constant' }],
  'component-garch': ['component-garch', { zeros: 'missing' }],
  'realized-garch': ['realized-garch', { measure: 'load' }],
  'garch-in-mean': ['garch', { inMean: 'sigma' }],
  'log-garch-in-mean': ['log-garch', { method: 'qml', inMean: 'log-variance' }],
};
