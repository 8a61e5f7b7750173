import { garch, gjr } from '@logvol/arch-mle';
import { correlation } from '@logvol/dcc';
import { combine, ewma, forecast, historical } from '@logvol/forecast';
import { describe, expect, it } from 'vitest';
import { portfolioRisk } from '../src';
import { few, positions, pricesOf, seriesOf } from './books';

const prices = pricesOf(600);
const simple = ({ values }) => values.slice(1).map((price, t) => price / values[t] - 1);
const logs = (series) => simple(series).map((value) => 100 * Math.log(1 + value));
const pair = [
  { name: 'A', value: 1000 },
  { name: 'B', value: -400 },
];
const profits = simple(prices.A).map((a, t) => 1000 * a - 400 * simple(prices.B)[t]);

function tail(values, level) {
  const sorted = values.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * level;
  const quantile = sorted[Math.floor(place)] * (1 - (place % 1)) + sorted[Math.ceil(place)] * (place % 1);
  const beyond = sorted.filter((value) => value <= quantile);
  return [-quantile, -beyond.reduce((a, b) => a + b) / beyond.length];
}

describe('the figures', () => {
  it('of historical simulation are the tail of the last profits, times the root of the horizon', async () => {
    const risk = await portfolioRisk(historical({ lookback: 300 }), { positions: pair, prices });
    const [valueAtRisk, shortfall] = tail(profits.slice(-300), 0.025);
    expect(risk.horizons[1].valueAtRisk[0.025]).toBeCloseTo(valueAtRisk, 9);
    expect(risk.horizons[10].expectedShortfall[0.025]).toBeCloseTo(Math.sqrt(10) * shortfall, 9);
    expect(risk.baselines.historical[1].valueAtRisk[0.01]).toBeCloseTo(tail(profits.slice(-250), 0.01)[0], 9);
    const alone = [simple(prices.A).map((a) => 1000 * a), simple(prices.B).map((b) => -400 * b)].map(
      (own) => tail(own.slice(-300), 0.025)[0],
    );
    expect(risk.positions.B.standAlone.valueAtRisk[0.025]).toBeCloseTo(alone[1], 9);
    expect(risk.diversification.valueAtRisk[0.025]).toBeCloseTo(alone[0] + alone[1] - valueAtRisk, 9);
    const worst = Math.min(...profits.slice(-300));
    expect(risk.worstScenarios[0].date).toBe(prices.A.dates[1 + profits.indexOf(worst)]);
    expect(risk.worstScenarios[0].loss).toBeCloseTo(-worst, 9);
  });

  it('of EWMA follow its recursion', async () => {
    const start = profits.reduce((sum, profit) => sum + profit ** 2, 0) / profits.length;
    const variance = profits.reduce((last, profit) => 0.995 * last + 0.005 * profit ** 2, start);
    const { horizons } = await portfolioRisk(ewma({ decay: 0.995 }), { positions: pair, prices });
    expect(horizons[1].valueAtRisk[0.01] / Math.sqrt(variance)).toBeCloseTo(2.326347874, 8);
    expect(horizons[1].expectedShortfall[0.025] / Math.sqrt(variance)).toBeCloseTo(2.337802792, 8);
  });

  it('under stress are those of the worst of all spans, or of the chosen one', async () => {
    const all = profits.slice(249).map((_, from) => tail(profits.slice(from, from + 250), 0.025)[1]);
    const { stress } = await portfolioRisk(ewma(), { positions: pair, prices });
    expect(stress.expectedShortfall[0.025]).toBeCloseTo(Math.max(...all), 9);
    expect(stress.from).toBe(prices.A.dates[1 + all.indexOf(Math.max(...all))]);
    const span = `${prices.A.dates[101]}..${prices.A.dates[200]}`;
    const chosen = await portfolioRisk(ewma(), { positions: pair, prices }, { stress: span });
    expect(chosen.stress.valueAtRisk[0.01]).toBeCloseTo(tail(profits.slice(100, 200), 0.01)[0], 9);
  });

  // One model takes its paths abreast, and the other one by one.
  it.each([gjr(), combine([garch(), gjr()])])(
    'of one filtered position are those of its forecast',
    async (model) => {
      const fit = model.fit(logs(prices.A));
      const book = { positions: [{ name: 'A', value: 100 }], prices };
      const { horizons } = await portfolioRisk(model, book, { simulations: 30_000, levels: [0.025] });
      const scenarios = Array.from(fit.z, (z) => 100 * Math.expm1((fit.next().sigma * z) / 100));
      expect(horizons[1].valueAtRisk[0.025]).toBeCloseTo(tail(scenarios, 0.025)[0], 5);
      const { steps } = forecast(fit, { shocks: 'empirical', levels: [0.025], simulations: 30_000 });
      const wanted = -100 * Math.expm1(-steps[9].cumulative.valueAtRisk[0.025] / 100);
      expect(Math.abs(horizons[10].valueAtRisk[0.025] / wanted - 1)).toBeLessThan(0.03);
    },
  );

  it('keep the dependence of whole dates over many days', async () => {
    const twins = { A: prices.A, B: { ...prices.A, values: prices.A.values.map((price) => 2 * price) } };
    const risk = await portfolioRisk(
      garch(),
      { positions: [pair[0], { name: 'B', value: -1000 }], prices: twins },
      few,
    );
    expect(risk.horizons[10].expectedShortfall[0.01]).toBeLessThan(1e-3);
  });

  it("with a correlation model take each date's correlation out and put tomorrow's in", async () => {
    const late = seriesOf(7, 600).values;
    const drifting = {
      A: prices.A,
      B: {
        ...prices.A,
        values: late.map((price, t) => price * (prices.A.values[Math.max(t, 400)] / 50) ** 2),
      },
    };
    const [a, b] = [drifting.A, drifting.B].map((series) => garch().fit(logs(series)));
    const dcc = correlation().fit({ A: a.z, B: b.z });
    // A 2 × 2 correlation matrix has the eigenvalues 1 ± ρ, along (1, ±1).
    const now = dcc.state.q[0][1] / Math.sqrt(dcc.state.q[0][0] * dcc.state.q[1][1]);
    const scenarios = Array.from(dcc.pair('A', 'B'), (rho, s) => {
      const sum = ((a.z[s] + b.z[s]) / 2) * Math.sqrt((1 + now) / (1 + rho));
      const gap = ((a.z[s] - b.z[s]) / 2) * Math.sqrt((1 - now) / (1 - rho));
      return (
        1000 * Math.expm1((a.next().sigma * (sum + gap)) / 100) -
        400 * Math.expm1((b.next().sigma * (sum - gap)) / 100)
      );
    });
    const risk = await portfolioRisk(
      garch(),
      { positions: pair, prices: drifting },
      { ...few, correlation: 'dcc' },
    );
    expect(risk.correlation.params.a).toBeGreaterThan(0.005);
    expect(risk.horizons[1].valueAtRisk[0.01]).toBeCloseTo(tail(scenarios, 0.01)[0], 3);
  });

  it('come with progress, and can be cancelled', async () => {
    const seen = [];
    await portfolioRisk(
      garch(),
      { positions, prices },
      { ...few, onProgress: ({ done, total }) => seen.push(done / total) },
    );
    expect(seen).toEqual([0, 0.333, 0.666, 0.999, 1]);
    const stop = new AbortController();
    const onProgress = ({ done }) => done > 0 && stop.abort('enough');
    await expect(
      portfolioRisk(garch(), { positions, prices }, { signal: stop.signal, onProgress }),
    ).rejects.toBe('enough');
  });
});
