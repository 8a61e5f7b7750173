import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  exampleReturns,
  forecastMultivariate,
  formatFit,
  garch,
  gjr,
  logGarch,
  multivariate,
  restore,
  runJob,
  saveFit,
} from '../src';
import { seal } from '../src/saved/format';

const rows = (from, to) =>
  Object.fromEntries(
    ['FTSE', 'DAX'].map((name) => [name, exampleReturns('eu-stocks', name).slice(from, to)]),
  );
const viaJson = (value) => JSON.parse(JSON.stringify(value));
const coded = (code, pattern) => expect.objectContaining({ code, message: expect.stringMatching(pattern) });

const systems = {
  'constant correlations': {},
  'full feedback': { feedback: 'full', correlation: 'dcc' },
  'arch feedback and a joint mean': {
    margin: logGarch({ method: 'ols', arch: 2, eqwma: 5 }),
    feedback: 'arch',
    crossAr: [1, 2],
    errorCorrection: ['DAX', 'FTSE'],
  },
  'asymmetry and t innovations': { margin: garch(), correlation: 'adcc', joint: 't' },
  'mixed margins': { margin: garch(), margins: { DAX: gjr({ dist: 't' }) }, correlation: 'cdcc' },
};

describe('a saved system', () => {
  test.each(Object.entries(systems))('with %s goes on bit for bit', (_, options) => {
    const fit = multivariate(options).fit(rows(0, 1500));
    const saved = viaJson(saveFit(fit));
    const restored = restore(saved);
    const [ours, theirs] = [fit, restored].map((each) => each.update(rows(1500, 1600)));
    for (const name of fit.names) expect(theirs.equations[name].sigma).toEqual(ours.equations[name].sigma);
    expect(theirs.correlation.pair('DAX', 'FTSE')).toEqual(ours.correlation.pair('DAX', 'FTSE'));
    expect(theirs.granger).toEqual(fit.granger);
    const ahead = (each) => forecastMultivariate(each, { horizon: 3, simulations: 1000 }).portfolio.steps;
    const figures = (each) => ahead(each).map(({ origin, ...step }) => step);
    expect(figures(theirs)).toEqual(figures(ours));
  });

  const text = readFileSync(new URL('fixtures/format-1-multivariate.json', import.meta.url), 'utf8');

  test('of format 1 still opens, and goes on as its equations say', () => {
    const { equations, correlation, state } = JSON.parse(text);
    const shocks = { FTSE: [0.5, -1], DAX: [-2, 1] };
    const later = restore(text).update(shocks);
    const [own, other] = [later.equations.FTSE.sigma, later.equations.DAX.sigma];
    const p = equations.FTSE.params;
    const logVariance =
      p.omega +
      p.alpha1 * Math.log(0.5 ** 2) +
      p['alpha1[DAX]'] * Math.log(2 ** 2) +
      p.beta1 * Math.log(own[0] ** 2) +
      p['beta1[DAX]'] * Math.log(other[0] ** 2);
    expect(own[1]).toBeCloseTo(Math.exp(logVariance / 2), 12);
    expect([own[0], other[0]]).toEqual([
      expect.closeTo(0.847936173878, 10),
      expect.closeTo(1.089681260829, 10),
    ]);
    const { q } = state.correlation;
    expect(later.correlation.pair('FTSE', 'DAX')[0]).toBeCloseTo(q[0][1] / Math.sqrt(q[0][0] * q[1][1]), 12);
    expect(later.correlation.params).toEqual(correlation.params);
  });

  test('with asymmetry and t innovations opens, and goes on as its recursion says', () => {
    const stored = readFileSync(new URL('fixtures/adcc-t.json', import.meta.url), 'utf8');
    const { correlation, state } = JSON.parse(stored);
    const { params, target, negativeTarget } = correlation;
    const later = restore(stored).update({ A: [-1], B: [-2] });
    const falls = later.equations.A.z[0] * later.equations.B.z[0];
    const { a, b, g } = params;
    const next =
      (1 - a - b) * target[0][1] +
      a * falls +
      g * (falls - negativeTarget[0][1]) +
      b * state.correlation.q[0][1];
    expect(g).toBeGreaterThan(0);
    expect(later.state.correlation.q[0][1]).toBeCloseTo(next, 12);
    expect(later.correlation.params).toEqual(params);
    expect(formatFit(later)).toContain('Joint Student t log-likelihood');
  });

  test('is refused when it is damaged', () => {
    const { checksum, ...content } = JSON.parse(text);
    const damaged = [
      text.slice(0, -40),
      text.replace('"names":["FTSE","DAX"]', '"names":["DAX","FTSE"]'),
      seal({ ...content, state: null }),
      seal({ ...content, equations: { DAX: content.equations.DAX } }),
      seal({ ...content, correlation: { ...content.correlation, target: [[1]] } }),
    ];
    for (const file of damaged) expect(() => restore(file)).toThrow(coded('unreadable-file', /damaged/));
  });

  test('is told from a saved series', () => {
    expect(() => restore(text, { kind: 'fit' })).toThrow(coded('invalid-option', /several series/));
    const one = saveFit(logGarch().fit(rows(0, 500).DAX));
    expect(() => restore(one, { kind: 'multivariate' })).toThrow(coded('invalid-option', /one series/));
  });
});

describe('jobs on several series', () => {
  const system = { feedback: 'full', correlation: 'dcc' };

  test('a fit is plain JSON with the figures of the library', async () => {
    const job = { command: 'fit-multivariate', ...system, data: { returns: rows(0, 1500) }, table: true };
    const result = await runJob(job);
    const fit = multivariate(system).fit(rows(0, 1500));
    const after = fit.update(rows(1500, 1501));
    expect(viaJson(result)).toEqual(result);
    expect(result.equations.DAX.params).toEqual(fit.equations.DAX.params);
    expect(result.equations.DAX.granger.FTSE).toMatchObject({ pValue: fit.granger.DAX.FTSE.pValue });
    expect(result.equations.DAX.next.volatility).toBeCloseTo(after.equations.DAX.sigma[0], 12);
    expect(result.correlation.next[0][1]).toBeCloseTo(after.correlation.pair('FTSE', 'DAX')[0], 12);
    expect(result.table['correlation[FTSE:DAX]']).toEqual([...fit.correlation.pair('FTSE', 'DAX')]);
  });

  test('without dates, a saved system finds the new rows, and can be saved again', async () => {
    const job = (to, fields) => ({
      command: 'fit-multivariate',
      data: { returns: rows(0, to) },
      save: true,
      ...fields,
    });
    const { saved } = await runJob(job(1500, system));
    const halfway = await runJob(job(1550, { saved }));
    const [inTwo, inOne] = [
      await runJob(job(1600, { saved: halfway.saved })),
      await runJob(job(1600, { saved })),
    ];
    expect([inTwo.carriedOn.rows, inOne.carriedOn.rows]).toEqual([50, 100]);
    expect(inTwo.saved).toEqual(inOne.saved);
    const shifted = { returns: { FTSE: rows(0, 1600).FTSE, DAX: rows(1, 1601).DAX } };
    await expect(runJob(job(0, { saved, data: shifted }))).rejects.toEqual(coded('bad-value', /disagree/));
  });

  test('many series give a row each, and only their mean correlation', async () => {
    const names = Array.from({ length: 12 }, (_, i) => `s${i}\u001b`);
    const own = { omega: 0.1, alpha1: 0.1, beta1: 0.8 };
    const target = names.map((_, i) => names.map((_, j) => (i === j ? 1 : 0.4)));
    const params = {
      equations: Object.fromEntries(names.map((name) => [name, own])),
      correlation: { target },
    };
    const { table: returns } = await runJob({ command: 'simulate-multivariate', model: 'garch', params });
    const fit = await runJob({ command: 'fit-multivariate', model: 'garch', data: { returns }, table: true });
    expect(Object.keys(fit.table).filter((key) => /correlation/i.test(key))).toEqual(['meanCorrelation']);
    expect(fit.table.meanCorrelation[0]).toBeCloseTo(0.4, 1);
    const text = formatFit(fit, { warnings: false });
    expect(text).toContain('Mean of 66 pairs');
    expect(text).not.toContain('\u001b');
    expect(text.split('\n').length).toBeLessThan(60);
  });

  test.each([
    [{ feedback: 'some' }, /feedback/],
    [{ margins: { DAX: 'gjr' } }, /margins/],
    [{ margins: { CAC: { model: 'gjr' } } }, /"CAC"/],
    [{ model: 'garch', margins: { DAX: { model: 'gjr' }, FTSE: { model: 'gjr' } } }, /applies to none/],
    [{ table: true, pairs: [['DAX', 'DAX']] }, /two different/],
  ])('%j is refused', async (fields, pattern) => {
    const job = { command: 'fit-multivariate', data: { returns: rows(0, 500) }, ...fields };
    await expect(runJob(job)).rejects.toEqual(coded('invalid-option', pattern));
  });
});

test('the theory of a saved system warns, once, where the fit left the law of z open', async () => {
  const codes = async (margin) => {
    const saved = saveFit(multivariate({ margin }).fit(rows(0, 1000)));
    return (await runJob({ command: 'theory-multivariate', saved })).warnings.map(({ code }) => code);
  };
  expect(await codes(logGarch())).toEqual(['assumed-density']);
  expect(await codes(garch({ dist: 't' }))).toEqual([]);
});
