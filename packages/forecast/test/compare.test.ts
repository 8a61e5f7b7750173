import { egarch, garch, gjr } from '@logvol/arch-mle';
import { createRandom } from '@logvol/distributions';
import { logAcd, logGarch } from '@logvol/loggarch';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { backtest, compare } from '../src';
import { dieboldMariano } from '../src/compare/diebold-mariano';
import { scoreOutOfSample } from '../src/compare/out-of-sample';

const leverage = gjr().withParams({ omega: 0.05, alpha1: 0.01, gamma1: 0.25, beta1: 0.83 });
const draw = (length, seed, zeroShare = 0) => leverage.simulate({ length, seed, zeroShare }).returns;
const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const byIndex = ({ models }) => models.toSorted((a, b) => a.index - b.index);

describe('the Diebold-Mariano tests', () => {
  it('divide the mean difference by its Bartlett standard error', () => {
    // d − mean d = ±1 in turn on 16 rows, with 2 lags: 16 + 2 (⅔ (−15) + ⅓ 14) = 16/3.
    const d = new Float64Array(16).map((_, t) => 0.25 + (-1) ** t);
    const [, test] = dieboldMariano([new Float64Array(16), d], 0);
    expect(test.statistic).toBeCloseTo(Math.sqrt(3), 12);
    expect(test.pValue).toBeCloseTo(0.0832645, 6);
    expect(test.adjustedPValue).toBe(test.pValue);
  });

  it(
    'call one of six equally good models worse about one time in twenty, unlike the plain p-values',
    { tags: ['slow'] },
    () => {
      const random = createRandom(1);
      const trials = Array.from({ length: 200 }, () => {
        const losses = [1, 1, 1, 2, 2, 3].map((scale) =>
          new Float64Array(400).map(() => scale * random.normal()),
        );
        return scoreOutOfSample(losses).scores;
      });
      const rate = (holds) => mean(trials.map((scores) => Number(scores.some(holds))));
      expect(rate((score) => score.worseThanBest)).toBeGreaterThan(0.01);
      expect(rate((score) => score.worseThanBest)).toBeLessThan(0.1);
      expect(rate((score) => score.dieboldMariano?.pValue < 0.05)).toBeGreaterThan(0.2);
    },
  );
});

describe('compare', () => {
  it('finds the model that made the data, whichever family it is of', async () => {
    const logs = logGarch().withParams({ omega: 0.2, alpha1: 0.15, beta1: 0.8 });
    for (const truth of [leverage, logs]) {
      const { returns } = truth.simulate({ length: 6000, seed: 1 });
      const { models, outOfSample } = await compare([garch(), logGarch(), gjr()], returns);
      expect(outOfSample).toEqual({ window: 2000, refit: 250, rows: 4000 });
      expect(models[0]).toMatchObject({ label: truth.model.name, inSample: { aicRank: 1, bicRank: 1 } });
      expect(models[2].outOfSample.worseThanBest).toBe(true);
    }
  });

  it('gives the figures of fit and backtest when every row is common', async () => {
    const returns = draw(800, 2);
    const field = [garch({ dist: 't' }), logGarch(), egarch({ mean: 'constant' })];
    const found = byIndex(await compare(field, returns, { window: 500, refit: 100 }));
    for (const [i, model] of field.entries()) {
      expect(found[i].inSample.aic).toBeCloseTo(model.fit(returns).aic, 6);
      expect(found[i].inSample.bic).toBeCloseTo(model.fit(returns).bic, 6);
      const { qlike, levels } = await backtest(model, returns, { window: 500, refit: 100 });
      expect(found[i].outOfSample.levels).toEqual(levels);
      expect(found[i].outOfSample.qlike).toBeCloseTo(qlike, 10);
    }
  });

  it('leaves out of every likelihood the rows that one model drops, and says so', async () => {
    const returns = draw(800, 3, 0.1);
    const result = await compare([garch(), logGarch({ method: 'ols', eqwma: 60 })], returns, { sigma: true });
    const rows = [...returns.keys()].filter((t) => t >= 60 && returns[t] !== 0);
    expect(result.inSample.rows).toBe(rows.length);
    for (const { inSample, sigma } of result.models) {
      const terms = rows.map(
        (t) => Math.log(2 * Math.PI * sigma.fitted[t] ** 2) + (returns[t] / sigma.fitted[t]) ** 2,
      );
      expect(inSample.logLikelihood).toBeCloseTo((-rows.length * mean(terms)) / 2, 8);
      expect(sigma.forecast.findIndex((value) => value > 0)).toBe(400);
    }
    expect(result.notes.join(' ')).toContain('estimated on fewer observations');
  });

  it('does not depend on the order of the field', async () => {
    const field = [garch(), gjr(), logGarch(), logGarch({ power: 1 })];
    const returns = draw(600, 4);
    const ranking = async (models) =>
      (await compare(models, returns, { refit: 150 })).models.map((model) => ({ ...model, index: 0 }));
    const expected = await ranking(field);
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(field, { minLength: 4 }), async (models) => {
        expect(await ranking(models)).toEqual(expected);
      }),
      { numRuns: 5 },
    );
  });

  it('gives equal models one rank, and says that none is shown to be worse', async () => {
    const { models, verdict } = await compare([garch(), garch()], draw(600, 5));
    expect(models.map(({ label }) => label)).toEqual(['GARCH(1,1) #1', 'GARCH(1,1) #2']);
    expect(models[1]).toMatchObject({
      inSample: { bicRank: 1 },
      outOfSample: { rank: 1, dieboldMariano: { pValue: 1 } },
    });
    expect(verdict[0]).toContain('not shown to be worse');
  });

  it('says first that no model is shown to be better where volatility does not cluster, and only there', async () => {
    const field = [garch(), gjr(), logGarch()];
    const noise = garch().withParams({ omega: 1, alpha1: 0, beta1: 0 }).simulate({ length: 800, seed: 1 });
    expect((await compare(field, noise.returns)).verdict[0]).toMatch(
      /no clustering.*none of these models is shown/,
    );
    expect((await compare(field, draw(800, 1))).verdict.join()).not.toContain('no clustering');
  });

  it('does not name a fit that did not converge as the best in sample', async () => {
    const unsettled = { ...gjr(), fit: (returns) => ({ ...gjr().fit(returns), converged: false }) };
    const { models, verdict } = await compare([unsettled, garch(), logGarch()], draw(3000, 1), {
      window: 3000,
    });
    expect(models[0].label).toBe('GJR(1,1)');
    expect(verdict.filter((line) => line.includes('GJR'))).toEqual([
      expect.stringContaining('did not converge'),
    ]);
  });

  it('ranks by AIC and BIC only the fits that maximise the likelihood, and names another that does better', async () => {
    const { returns } = logGarch()
      .withParams({ omega: 0.2, alpha1: 0.15, beta1: 0.8 })
      .simulate({ length: 3000, seed: 1 });
    const { models, verdict } = await compare([garch(), gjr(), logGarch()], returns, { window: 3000 });
    expect(models.map(({ inSample }) => inSample.maximized)).toEqual([false, true, true]);
    expect(verdict.at(-2)).toMatch(/among the fits by maximum likelihood, BIC.*[^-]GARCH/);
    expect(verdict.at(-1)).toMatch(/lower still.*not maximised: log-GARCH/);
  });

  it('scores VaR on the observations that every model forecasts', async () => {
    const returns = draw(900, 2);
    const late = {
      ...gjr(),
      fit: (data, options) => gjr().fit(data[0] === returns[0] && data.length < 900 ? [] : data, options),
    };
    const { models, outOfSample } = await compare([garch(), late], returns, {
      window: 500,
      refit: 100,
      levels: 0.05,
    });
    const { rows } = await backtest(garch(), returns, { window: 500, refit: 100, levels: 0.05 });
    expect(outOfSample.rows).toBe(300);
    expect(byIndex({ models })[0].outOfSample.levels['0.05']).toMatchObject({
      expected: 15,
      violations: rows.violation['0.05'].slice(100).filter(Boolean).length,
    });
  });

  it('lists a model that fails, in its fit or its backtest, and ranks the rest', async () => {
    const field = [garch({ x: 'absent' }), logGarch({ method: 'ols', eqwma: 400 }), garch(), gjr()];
    const { models } = await compare(field, draw(600, 6));
    expect(models.map(({ error }) => error?.code)).toEqual([
      undefined,
      undefined,
      'too-short',
      'missing-regressors',
    ]);
    expect(models.map(({ inSample }) => inSample !== null)).toEqual([true, true, true, false]);
  });

  it('ranks a short series in sample alone, and says why', async () => {
    const { models, outOfSample, verdict } = await compare([garch(), gjr()], draw(300, 7));
    expect(outOfSample).toBeNull();
    expect(models.map(({ inSample }) => inSample.bicRank)).toEqual([1, 2]);
    expect(verdict.join()).toContain('300 observations are too few');
  });

  it('reports progress to the end, and stops when aborted', async () => {
    const steps = [];
    await compare([garch(), gjr()], draw(600, 8), {
      onProgress: ({ done, total }) => steps.push(done / total),
    });
    expect(steps).toEqual(steps.toSorted((a, b) => a - b));
    expect(steps.at(-1)).toBe(1);
    const stop = new AbortController();
    const onProgress = ({ done }) => done > 120 && stop.abort(new Error('enough'));
    await expect(
      compare([garch(), gjr()], draw(600, 8), { signal: stop.signal, onProgress }),
    ).rejects.toThrow('enough');
  });

  it('refuses a field or a series that cannot be ranked', async () => {
    await expect(compare([garch()], draw(600, 9))).rejects.toMatchObject({ option: 'model' });
    await expect(compare([garch(), logAcd()], draw(600, 9))).rejects.toMatchObject({ option: 'model' });
    await expect(compare([garch(), gjr()], draw(600, 9), { refit: 0 })).rejects.toMatchObject({
      option: 'refit',
    });
    await expect(compare([garch(), gjr()], [1, -2, 3])).rejects.toMatchObject({ code: 'too-short' });
  });
});
