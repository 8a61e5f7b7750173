import { readFileSync } from 'node:fs';
import { largestGap, refusal } from '#testing';
import { printSpec, specParser, specsParser } from '@logvol/core/internal/options';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  combine,
  ewma,
  forecast,
  formatFit,
  garch,
  gjr,
  gumbelGarch,
  historical,
  loadModel,
  logAcd,
  logGarch,
  multivariate,
  restore,
  runJob,
  saveFit,
  summarizeFit,
} from '../src';
import { measured } from './conformance/small-models';
import { returns, rows } from './saved-cases';

const meanSquare = (values) => values.reduce((sum, value) => sum + value * value, 0) / values.length;
const refuse = (reason) => {
  throw new Error(reason);
};

describe('the baselines', () => {
  it('ewma follows its recursion, and forecasts a flat variance by formula', () => {
    const next = returns.reduce(
      (variance, value) => 0.9 * variance + 0.1 * value * value,
      meanSquare(returns),
    );
    const fit = ewma({ decay: 0.9 }).fit(returns);
    const { steps, methods } = forecast(fit, { horizon: 5, simulations: 200 });
    for (const { variance } of steps) expect(variance).toBeCloseTo(next, 12);
    expect(methods.variance).toBe('formula');
    expect(fit.warnings).toEqual([]);
    expect(formatFit(fit)).toMatch(/estimates no parameters.*not maximised/s);
  });

  it('historical takes its variance and its quantiles from the last returns present', () => {
    const last = returns.slice(298).filter((_, t) => t !== 92);
    const fit = historical({ lookback: 101 }).fit(returns.with(390, NaN));
    const { steps } = forecast(fit, { horizon: 3, simulations: 200, levels: [0.05] });
    expect(steps[2].variance).toBeCloseTo(meanSquare(last), 12);
    expect(steps[0].valueAtRisk[0.05]).toBeCloseTo(-last.toSorted()[5], 12);
  });

  it('historical keeps to its window as a margin', () => {
    const fit = multivariate({ margin: historical({ lookback: 50 }) }).fit({
      a: returns,
      b: returns.toReversed(),
    });
    expect(largestGap(fit.empiricalShocks.a, fit.equations.a.empiricalShocks)).toBeLessThan(1e-12);
  });

  it.each([
    [() => ewma({ decay: 1 }), /^invalid-option.*below 1/],
    [() => historical().fit(returns.slice(0, 5)), /^too-short.*250.*lookback/],
    [() => historical({ lookback: 10 }).fit(returns.slice().fill(0, 390)), /^no-variation.*lookback/],
  ])('refuse what they cannot use (%#)', (run, pattern) => expect(refusal(run)).toMatch(pattern));
});

describe('a combination', () => {
  const members = [
    gjr({ dist: 't', ar: 2, x: 'load@1' }),
    logGarch({ eqwma: 5, calendar: 'day', x: 'load@3' }),
    measured(),
    combine([gumbelGarch(), historical()]),
  ];
  const measure = returns.map((value, t) => (t % 7 === 0 ? NaN : 0.2 + value * value));
  const data = { dates: rows(0).dates, x: { load: rows(0).x.load, measure } };
  const fit = combine(members, { weights: [4, 3, 2, 1] }).fit(returns, data);

  it('is the weighted mean of its members, each fitted alone', () => {
    const fits = members.map((model) => model.fit(returns, data));
    const weighted = (part) => fits.reduce((sum, each, i) => sum + ((4 - i) / 10) * part(each), 0);
    let logLikelihood = 0;
    for (let t = fit.z.findIndex(Number.isFinite); t < returns.length; t++) {
      const [mean, variance] = [weighted((each) => each.mean[t]), weighted((each) => each.sigma[t] ** 2)];
      expect(largestGap([fit.mean[t], fit.sigma[t] ** 2], [mean, variance])).toBeLessThan(1e-12);
      logLikelihood -= (Math.log(2 * Math.PI * variance) + (returns[t] - mean) ** 2 / variance) / 2;
    }
    expect(fit.logLikelihood).toBeCloseTo(logLikelihood, 8);
    expect(fit).toMatchObject({
      shocks: 'empirical',
      criterion: { maximized: false },
      details: { 'gjr.weight': 0.4 },
    });
    expect(fit.standardErrors['gjr.nu']).toBe(fits[0].standardErrors.nu);
  });

  it('has the path and the state that its recursion gives', () => {
    const path = fit.filter(returns, data);
    for (const key of ['mean', 'sigma', 'z'])
      expect(largestGap(fit[key], path[key]), key).toBeLessThan(1e-10);
    expect(largestGap(fit.observed.innovations, path.observed.innovations)).toBeLessThan(1e-10);
    const channels = Object.keys(path.state.history).sort();
    expect(Object.keys(fit.state.history).sort()).toEqual(channels);
    const flat = ({ history }) => channels.flatMap((name) => history[name].map((value) => value ?? NaN));
    expect(largestGap(flat(fit.state), flat(path.state))).toBeLessThan(1e-10);
    expect(fit.state.recentDates).toEqual(path.state.recentDates);
  });

  it('shows every member the same simulated returns', () => {
    const pair = [gjr(), ewma()];
    const both = combine(pair).fit(returns);
    const drawn = both.simulate({ length: 20, seed: 3, state: both.state });
    const [a, b] = pair.map((model) => model.fit(returns).update(drawn.returns).sigma);
    expect(
      largestGap(
        drawn.sigma,
        a.map((sigma, t) => Math.hypot(sigma, b[t]) / Math.SQRT2),
      ),
    ).toBeLessThan(1e-10);
  });

  it('is restored with its members, and needs those of the user', () => {
    const text = JSON.stringify(saveFit(fit));
    expect(restore(text, { models: [measured] }).next()).toEqual(fit.next());
    expect(refusal(() => restore(text))).toMatch(/"measured" is not built in/);
  });

  it('tells what is fixed in a member, and warns once of the data', () => {
    const short = combine([garch({ fix: { beta1: 0.7 } }), garch()]).fit(returns.slice(0, 200));
    expect(summarizeFit(short).fixed).toEqual(['garch.beta1']);
    expect(Object.keys(short.params)).toContain('garch-2.beta1');
    expect(short.warnings.filter(({ code }) => code === 'small-sample')).toHaveLength(1);
  });

  it.each([
    [() => combine([garch()]), /members. must be a list of 2/],
    [() => combine([garch(), logAcd()]), /models of returns/],
    [() => combine([garch(), gjr()], { weights: [1, 2, 3] }), /3 for 2 members/],
    [() => combine([garch(), gjr()], { weights: [1, -1] }), /positive/],
  ])('names a fault (%#)', (run, pattern) => expect(refusal(run)).toMatch(pattern));
});

describe('the spec of a combination', () => {
  it('keeps the order and the repeats of weights, and hands other options to the members', async () => {
    const model = await loadModel('combine(gjr:dist=ged, historical,combine(garch,ewma)):weights=2+1+2', {
      dist: 't',
    });
    expect(model.options).toEqual({
      members: ['gjr:dist=ged', 'historical', 'combine(garch:dist=t,ewma:dist=t)'],
      weights: [2, 1, 2],
    });
  });

  it.each([
    ['combine(auto,ewma)', 'auto:measure=range'],
    ['combine(auto:measure=none,ewma)', 'auto:measure=none'],
  ])('lets auto take the measure that a file offers in %s', async (model, member) => {
    const data = { returns, x: { range: returns.map((value) => 0.2 + value * value) }, measures: ['range'] };
    expect((await runJob({ command: 'fit', model, data })).model.options.members).toEqual([member, 'ewma']);
  });

  it('is named once in a comparison, with the shared options that its members take', async () => {
    const field = [
      { model: 'combine(garch,historical)' },
      { model: 'auto:measure=none' },
      { model: 'garch' },
    ];
    const { models } = await runJob({
      command: 'compare',
      field,
      options: { mean: 'constant' },
      window: 300,
      refit: 100,
      data: { returns },
    });
    expect(models.map(({ spec }) => spec).sort()).toEqual([
      'auto:mean=constant:measure=none',
      'combine(garch:mean=constant,historical)',
      'garch:mean=constant',
    ]);
  });

  it('is read back from its print, whatever the names of columns', async () => {
    const models = [garch().descriptor];
    const name = fc.string({
      unit: fc.constantFrom(...'a(),:"=+ \\', 'combine('),
      minLength: 1,
      maxLength: 6,
    });
    fc.assert(
      fc.property(name, (x) => {
        const member = printSpec({ model: 'garch', options: { x: [x] } });
        const choice = { model: 'combine', options: { members: [member, 'garch'], weights: [1, 2] } };
        const text = printSpec(choice);
        expect(specsParser(models)(`${text},${text}`, refuse)).toEqual([choice, choice]);
        expect(specParser(models)(member, refuse).options.x).toEqual([x]);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it.each([
    ['combine', /needs the members/],
    ['combine(garch,gjr', /cannot read the members/],
    ['combine(garch,,gjr)', /cannot read the members/],
    ['combine(garch,gjrr)', /no model "gjrr"/],
    ['combine('.repeat(5000), /deep/],
  ])('names a fault (%#)', (spec, pattern) => expect(loadModel(spec)).rejects.toThrow(pattern));
});

// These files are never written again: every later release must open them, and get the same figures.
it.each(['ewma', 'historical', 'combine'])('opens a saved %s', (name) => {
  const read = (file) => readFileSync(new URL(`fixtures/forecasters/${file}.json`, import.meta.url), 'utf8');
  const fit = restore(read(name)).update(returns.subarray(300), rows(300));
  const figures = [
    fit.mean[99],
    fit.sigma[0],
    fit.sigma[99],
    forecast(fit, { horizon: 1 }).steps[0].valueAtRisk[0.01],
  ];
  expect(largestGap(figures, JSON.parse(read('combinations-expected'))[name])).toBeLessThan(1e-10);
});
