import { describe, expect, it } from 'vitest';
import {
  backtestMultivariate,
  defineModel,
  garch,
  jobData,
  multivariate,
  multivariateData,
  readSeries,
  runJob,
} from '../src';

function ranged({ measure = 'none' }) {
  const has = measure !== 'none';
  const make = defineModel({
    id: 'ranged',
    version: 1,
    parameters: [
      { name: 'omega', start: ({ variance }) => 0.1 * variance, lower: 0 },
      { name: 'alpha1', start: 0.2, lower: 0 },
    ],
    ...(has && {
      observed: {
        column: measure,
        value: (_, sigma, _z, u) => sigma ** 2 * Math.exp(u),
        innovation: (_, sigma, _z, m) => Math.log(m / sigma ** 2),
        expected: (_, sigma) => sigma ** 2,
      },
    }),
    step: (p, past) =>
      p.omega + p.alpha1 * (has ? past.observed(1) : past.residual(1) ** 2) + 0.6 * past.variance(1),
  });
  const options = { measure: { type: 'text', label: 'Measure', help: 'a measure', whenOffered: 'range' } };
  const model = make();
  return { ...model, descriptor: { ...model.descriptor, options } };
}
const models = { ranged };

const prices = [1, 2, 3].map((seed) => {
  const { returns, sigma } = garch()
    .withParams({ omega: 0.05, alpha1: 0.15, beta1: 0.8 })
    .simulate({ length: 300, seed });
  let close = 100;
  return Array.from(returns, (r, t) => [
    (close *= Math.exp(r / 100)),
    close * (1 + sigma[t] / 150),
    close * (1 - sigma[t] / 150),
  ]);
});
const csv = [
  'A Close,A High,A Low,B Close,B High,B Low,C Close',
  ...prices[0].map((a, t) => [...a, ...prices[1][t], prices[2][t][0]]),
].join('\n');
const read = (column) => readSeries(csv, { column, optionalMeasures: ['range'] });
const alone = async (column, options = {}) =>
  (await runJob({ command: 'fit', model: 'ranged', options, data: jobData(await read(column)) }, { models }))
    .params;
const together = async (column, options = {}) =>
  runJob(
    { command: 'fit-multivariate', model: 'ranged', options, data: multivariateData(await read(column)) },
    { models },
  );

describe('a measure that the file offers', () => {
  it('is taken unless the option is set', async () => {
    expect(await alone('A Close')).toEqual(await alone('A Close', { measure: 'range' }));
    expect(await alone('A Close')).not.toEqual(await alone('A Close', { measure: 'none' }));
  });

  it('is taken by a backtest and by the candidates that want it', async () => {
    const job = { data: jobData(await read('A Close')), window: 200, refit: 100 };
    const score = async (options) =>
      (await runJob({ command: 'backtest', model: 'ranged', options, ...job }, { models })).qlike;
    const field = [{ model: 'ranged' }, { model: 'garch' }];
    const ranked = (await runJob({ command: 'compare', field, ...job }, { models })).models;
    const expected = await score({ measure: 'range' });
    expect(await score({})).toBe(expected);
    expect(ranked.find(({ index }) => index === 0).outOfSample.qlike).toBeCloseTo(expected, 9);
  });

  it.each(['A Close,B Close', 'A Close,B Close,C Close'])(
    'is its own, or none, for each of %s',
    async (columns) => {
      const { equations, warnings } = await together(columns);
      expect(warnings.map(({ code }) => code)).not.toContain('unused-columns');
      for (const name of columns.split(',')) expect(equations[name].params).toEqual(await alone(name));
    },
  );

  it("is never another series'", async () => {
    await expect(together('A Close,C Close', { measure: 'range' })).rejects.toThrow(
      '"C Close" has no usable High and Low',
    );
  });

  it('reaches each margin in the backtest of a portfolio', async () => {
    const { series, x } = await read('A Close,B Close');
    const returns = Object.fromEntries(series.map(({ name, returns }) => [name, returns]));
    const options = { weights: { 'A Close': 0.5, 'B Close': 0.5 }, window: 280, refit: 100 };
    const apart = multivariate({
      margins: { 'A Close': ranged({ measure: 'a' }), 'B Close': ranged({ measure: 'b' }) },
    });
    const expected = await backtestMultivariate(apart, returns, {
      ...options,
      x: { a: x['range[A Close]'], b: x['range[B Close]'] },
    });
    const found = await backtestMultivariate(
      multivariate({ margin: ranged({ measure: 'range' }) }),
      returns,
      { ...options, x },
    );
    expect(found.qlike).toBe(expected.qlike);
  });
});
