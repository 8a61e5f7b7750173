import { largestGap, refusal } from '#testing';
import { describe, expect, it } from 'vitest';
import { logHar } from '../src';

const truth = {
  omega: -0.05,
  level2: 0.2,
  level8: 0.35,
  level32: 0.2,
  level128: 0.1,
  trend4: -0.15,
  trend32: -0.03,
};
const { returns } = logHar().withParams(truth).simulate({ length: 4000, seed: 1 });
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The model as docs/log-har.md states it, written without the library: its regressors, and x. */
function designOf(values, measure = values.map((value) => value * value)) {
  const s = Math.sqrt(mean(values.map((value) => value * value)));
  const x = Array.from(values, (value) => value / s);
  const powers = Array.from(measure, (m) => m ** 0.75);
  const average = (series, halfLife, level) => {
    const kept = 2 ** (-1 / halfLife);
    return series.map((value) => [level, (level = kept * level + (1 - kept) * value)][0]);
  };
  const meanPower = mean(powers);
  const u = powers.map((power) => power / meanPower);
  const scale = average(
    x.map((value) => value * value),
    16,
    1,
  );
  const w = x.map((value, t) => value / Math.sqrt(0.9 * scale[t] + 0.1 * value * value + 0.0001));
  const spread = (k) => Math.sqrt((1 + 2 ** (-1 / k)) / (1 - 2 ** (-1 / k)));
  const columns = [
    x.map(() => 1),
    ...[2, 8, 32, 128].map((k) => average(u, k, 1).map((level) => (4 / 3) * Math.log(level + 0.01))),
    ...[4, 32].map((k) => average(w, k, 0).map((level) => level * spread(k))),
  ];
  return { s, x, columns };
}

describe.each([
  ['returns alone', undefined, [0.15, 0.42, 0.28, 0.1]],
  [
    'a measure',
    returns.map((value, t) => value * value + 0.3 * (1.1 + Math.sin(t))),
    [0.45, 0.3, 0.15, 0.08],
  ],
])('on %s', (_, rv, levels) => {
  const fit = rv ? logHar({ measure: 'rv' }).fit(returns, { x: { rv } }) : logHar().fit(returns);
  const { s, x, columns } = designOf(returns, rv);
  const theta = Object.keys(truth).map((name) => fit.params[name]);
  const h = x.map((_x, t) => columns.reduce((sum, column, k) => sum + theta[k] * column[t], 0));

  it('follows its equation', () => {
    expect(
      largestGap(
        fit.sigma,
        h.map((value) => s * Math.exp(value / 2)),
      ),
    ).toBeLessThan(1e-10);
  });

  it('ends where the penalised criterion has no slope', () => {
    const priors = [0, ...levels, -0.02, -0.04];
    const penalties = [0, 1000, 1000, 1000, 1000, 300, 300];
    const slopes = columns.map(
      (column, k) =>
        mean(column.map((value, t) => value * (1 - x[t] ** 2 * Math.exp(-h[t])))) +
        (2 * penalties[k] * (theta[k] - priors[k])) / x.length,
    );
    expect(Math.max(...slopes.map(Math.abs))).toBeLessThan(1e-6);
  });
});

it('recovers the slopes of a simulation without shrinkage, and keeps the priors under a heavy one', () => {
  const free = logHar({ shrinkage: 0 }).fit(returns);
  for (const name of Object.keys(truth).slice(1))
    expect(Math.abs(free.params[name] - truth[name]) / free.standardErrors[name]).toBeLessThan(3);
  expect(logHar({ shrinkage: 1e5 }).fit(returns).params.level8).toBeCloseTo(0.42, 4);
});

it('has standard errors that match the spread of its shrunken estimates', () => {
  const fits = Array.from({ length: 80 }, (_, seed) =>
    logHar().fit(logHar().withParams(truth).simulate({ length: 1500, seed }).returns),
  );
  for (const name of ['level2', 'level8', 'trend4']) {
    const centre = mean(fits.map(({ params }) => params[name]));
    const spread = Math.sqrt(mean(fits.map(({ params }) => (params[name] - centre) ** 2)));
    expect(
      Math.abs(Math.log(mean(fits.map(({ standardErrors }) => standardErrors[name])) / spread)),
    ).toBeLessThan(0.3);
  }
});

it('replaces the gaps of a measure by their expectation, in any unit', () => {
  const model = logHar({ measure: 'rv' });
  const drawn = model.withParams(truth).simulate({ length: 2000, seed: 2 });
  const whole = model.fit(drawn.returns, { x: { rv: drawn.observed.values } });
  const rv = drawn.observed.values.map((value, t) => (t % 20 === 3 ? NaN : 1e-4 * value));
  const gapped = model.fit(drawn.returns, { x: { rv } });
  expect(gapped.converged).toBe(true);
  expect(mean(gapped.sigma.map((sigma, t) => Math.abs(Math.log(sigma / whole.sigma[t]))))).toBeLessThan(0.02);
  expect(gapped.observed.values[23]).toBeGreaterThan(0);
});

it('refuses a measure that is negative, or mostly missing', () => {
  const fault = (rv) => refusal(() => logHar({ measure: 'rv' }).fit(returns, { x: { rv } }));
  expect(fault(returns)).toMatch(/^bad-value.*"rv" is negative/);
  expect(fault(returns.map((_, t) => (t < 100 ? 1 : NaN)))).toMatch(/^too-short.*over half/);
});

describe('seasonal', () => {
  const datesEvery = (hours) =>
    Array.from(returns, (_, t) =>
      new Date(Date.UTC(2020, 0, 6, hours * t)).toISOString().slice(0, hours < 24 ? 16 : 10),
    );
  const namesOf = (dates) => Object.keys(logHar({ seasonal: true }).fit(returns, { dates }).params).slice(7);

  it('finds the busy hour of intraday data', () => {
    const busy = returns.map((value, t) => (t % 24 === 8 ? 3 * value : value));
    const { sigma } = logHar({ seasonal: true }).fit(busy, { dates: datesEvery(1) });
    const ratio = mean(sigma.filter((_, t) => t % 24 === 8)) / mean(sigma.filter((_, t) => t % 24 === 7));
    expect(Math.abs(ratio - 3)).toBeLessThan(0.5);
  });

  it('converges where weekends are filled in with the last price', () => {
    const filled = returns.map((value, t) => (t % 7 < 5 ? value : 0));
    const { converged, sigma } = logHar({ seasonal: true }).fit(filled, { dates: datesEvery(24) });
    expect(converged).toBe(true);
    expect(sigma[705] / sigma[704]).toBeLessThan(0.01);
  });

  it('adds weekdays where weekends trade, and nothing to weekly or undated data', () => {
    expect(namesOf(datesEvery(24))).toHaveLength(6);
    expect(namesOf(datesEvery(168))).toEqual([]);
    expect(namesOf(undefined)).toEqual([]);
  });
});
