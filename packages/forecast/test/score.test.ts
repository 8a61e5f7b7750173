import { garch } from '@logvol/arch-mle';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { backtest, score } from '../src';

const truth = garch().withParams({ omega: 0.05, alpha1: 0.1, beta1: 0.85 });
const { returns, sigma } = truth.simulate({ length: 800, seed: 1 });
const times = (factor, values = sigma) => values.map((value) => factor * value);
const x = { var99: times(2.326), var95: times(1.645), es99: times(2.665), variance: sigma.map((s) => s * s) };
const right = score(returns, { x, var: 'var99', es: 'es99' });
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const moved = (by) => x.var99.map((_, t) => x.var99[t + by] ?? NaN);

describe('score', () => {
  it("gives a backtest's own scores on its forecasts", async () => {
    const { rows, levels, qlike, squaredError } = await backtest(garch(), returns, {
      window: 300,
      refit: 250,
      levels: [0.05],
    });
    const found = score(rows.return, {
      var: rows.valueAtRisk['0.05'],
      es: rows.expectedShortfall['0.05'],
      variance: rows.sigma.map((s) => s * s),
      levels: 0.05,
    });
    expect(found.levels).toEqual(levels);
    expect(found.qlike).toBeCloseTo(qlike, 12);
    expect(found.squaredError).toBeCloseTo(squaredError, 10);
  });

  it('doubts no forecast that is right, whatever its unit', () => {
    fc.assert(
      fc.property(fc.nat(1e6), fc.integer({ min: -4, max: 7 }), (seed, power) => {
        const path = truth.simulate({ length: 250, seed });
        const [profit, risk] = [times(10 ** power, path.returns), times(2.326 * 10 ** power, path.sigma)];
        const found = score(profit, { var: risk, variance: risk.map((value) => (value / 2.326) ** 2) });
        expect(found.warnings).toEqual([]);
        expect(found.levels['0.01'].violations).toBe(path.z.filter((z) => z < -2.326).length);
      }),
      { seed: 1, numRuns: 50 },
    );
  });

  it('matches levels with columns by their order', () => {
    const { levels, inputs } = score(returns, {
      x,
      var: ['var95', 'var99'],
      es: ['none', 'es99'],
      levels: [0.05, 0.01],
    });
    expect(levels['0.01']).toEqual(right.levels['0.01']);
    expect(levels['0.05'].expectedShortfall).toBeUndefined();
    expect(inputs.var).toEqual({ 0.01: 'var99', 0.05: 'var95' });
  });

  it('turns a VaR and an ES that are written as negative numbers, and losses when told', () => {
    const found = score(times(-1, returns), { losses: true, var: times(-1, x.var99), es: times(-1, x.es99) });
    expect(found.levels).toEqual(right.levels);
    expect(codes(found)).toEqual(['negative-var']);
  });

  it('keeps a VaR that is negative because even a bad day gains', () => {
    const found = score(
      returns.map((r) => r + 5),
      { var: x.var99.map((value) => value - 5) },
    );
    expect(found.levels['0.01'].violations).toBe(right.levels['0.01'].violations);
  });

  it.each([1, -1, 2])(
    'names the lag of forecasts that stand %i before their outcomes, and takes it',
    (lag) => {
      expect(score(returns, { var: moved(lag) }).warnings[0]).toMatchObject({
        code: 'shifted-forecasts',
        parts: expect.arrayContaining([{ option: 'lag', value: lag }]),
      });
      const { rows, warnings } = score(returns, { var: moved(lag), lag });
      expect(rows.valueAtRisk['0.01']).toEqual(Float64Array.from(rows.row, (row) => x.var99[row - 1]));
      expect(codes({ warnings })).not.toContain('shifted-forecasts');
    },
  );

  it.each([
    ['unit-mismatch', /times what/, returns, { var: times(100, x.var99) }],
    ['unit-mismatch', /ten days/, returns, { var: times(10 ** 0.5, x.var99) }],
    ['unit-mismatch', /standard deviation/, times(0.01, returns), { variance: times(0.01) }],
    ['unit-mismatch', /annualised/, returns, { variance: times(252, x.variance) }],
    ['unclear-level', /suggests 0.05/, returns, { x, var: 'var95' }],
    ['unclear-level', /suggests 0.025/, returns, { x: { 'VaR_97.5_1d': x.var99 }, var: 'VaR_97.5_1d' }],
    ['unclear-kind', /losses/, returns, { var: x.var99, name: 'Daily loss' }],
    ['unclear-kind', /one sign/, returns.map(Math.abs), { var: x.var99 }],
    [
      'looks-like-prices',
      /running total/,
      returns.map((_, t) => returns.slice(0, t).reduce((a, b) => a + b, 0)),
      { var: x.var99 },
    ],
    ['shifted-forecasts', /newest/, returns.toReversed(), { var: x.var99.toReversed() }],
    ['suspect-values', /first 0 at observation 8/, returns, { var: x.var99.with(7, 0) }],
    ['suspect-values', /observation 8/, returns.with(7, -999), { var: x.var99 }],
    ['forecast-gaps', /left out is 9, at observation 8/, returns.with(7, -9), { var: x.var99.with(7, NaN) }],
  ])('warns of %s: %s', (code, message, outcomes, options) => {
    expect(score(outcomes, options).warnings).toEqual([
      expect.objectContaining({ code, message: expect.stringMatching(message) }),
    ]);
  });

  it('leaves out a start without forecasts and a last forecast without an outcome, and counts them', () => {
    const found = score(returns.with(799, NaN), { var: x.var99.slice().fill(NaN, 0, 50) });
    expect(found).toMatchObject({ forecasts: 749, skipped: 51, warnings: [] });
  });

  it.each([
    [/no forecasts/, {}],
    [/needs the VaR/, { es: 'es99' }],
    [/one level for each/, { var: ['var99', 'var95'] }],
    [/level twice/, { var: ['var99', 'var95'], levels: [0.01, 0.01] }],
    [/in the order of/, { var: ['var99', 'var95'], levels: [0.05, 0.01] }],
    [/0.01 for the 99%/, { var: 'var99', levels: 0.99 }],
    [/swapped/, { var: 'es99', es: 'var99' }],
    [/1 of 800 observations, first at observation 4/, { var: 'var99', es: x.es99.with(3, 0.1) }],
    [/another use/, { var: 'var99', es: 'var99' }],
    [/x lacks/, { var: 'constructor' }],
    [/has 2 values/, { var: [1, 2] }],
    [/must be positive/, { variance: x.variance.with(3, 0) }],
    [/No observation/, { var: times(NaN) }],
  ])('refuses with %s', (message, options) => {
    expect(() => score(returns, { x, ...options })).toThrow(message);
  });
});
