import { printSpec, specOf, specParser, specsParser } from '@logvol/core/internal/options';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compare, garch, gumbelGarch, loadModel, logGarch, runJob } from '../src';
import { catalogue } from '../src/catalogue';

const refuse = (reason) => {
  throw new Error(reason);
};
const parse = (text) => specParser(catalogue.models)(text, refuse);
const { returns } = garch()
  .withParams({ omega: 0.1, alpha1: 0.1, beta1: 0.8 })
  .simulate({ length: 400, seed: 3 });

describe('a spec', () => {
  it.each([
    ['gjr:dist=t:ar=1+5', { dist: 't', ar: [1, 5] }],
    [' egarch : invertible : ar=1-3:ar=7', { invertible: true, ar: [1, 2, 3, 7] }],
    ['garch:fix=beta1=0.9+alpha1=-1e-2:fix=mu=0', { fix: { beta1: 0.9, alpha1: -0.01, mu: 0 } }],
    ['garch:bounds=beta1=0..0.95+alpha1=0..', { bounds: { beta1: [0, 0.95], alpha1: [0, null] } }],
    ['log-garch:x=Price (EUR)@1+5" pipe+"a:b"', { x: ['Price (EUR)@1', '5" pipe', 'a:b'] }],
    ['log-garch:arch-lags=[]:drop=day[Tue]', { archLags: [], drop: ['day[Tue]'] }],
  ])('reads %s', (text, options) => expect(parse(text).options).toEqual(options));

  it.each([
    ['gjr:dist', 'cannot use "dist"'],
    ['gjr:colour=red', 'cannot use "colour=red"'],
    ['gjr:arch=1:arch=2', 'given twice'],
    ['gjr:ar=1+', 'empty item'],
    ['gjr:fix=beta1', 'NAME=VALUE'],
    ['20', 'Join a list with +'],
  ])('refuses %s', (text, reason) => expect(() => parse(text)).toThrow(reason));

  it('is read back as it was printed, whatever the names hold', () => {
    const name = fc.string({ unit: fc.constantFrom(...':+,="\\ ()[].a1\n'), minLength: 1, maxLength: 6 });
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const end = fc.option(number);
    const byType = {
      flag: fc.boolean(),
      integer: fc.nat(),
      number,
      text: name,
      choice: name,
      lags: fc.array(fc.integer({ min: 1, max: 6 })),
      numbers: fc.array(number),
      names: fc.array(name),
      choices: fc.array(name),
      values: fc.dictionary(name, number),
      ranges: fc.dictionary(name, fc.tuple(end, end)),
    };
    const choices = catalogue.models.map(({ id, options }) => {
      const plain = Object.entries(options).filter(([, { type }]) => type !== 'code');
      const values = Object.fromEntries(plain.map(([key, { type }]) => [key, byType[type]]));
      return fc.record({ model: fc.constant(id), options: fc.record(values, { requiredKeys: [] }) });
    });
    const print = (choice) =>
      printSpec(choice, catalogue.models.find(({ id }) => id === choice.model).options);
    fc.assert(
      fc.property(fc.array(fc.oneof(...choices), { minLength: 1, maxLength: 2 }), (list) => {
        expect(specsParser(catalogue.models)(list.map(print).join(','), refuse)).toEqual(list);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('omits defaults, also those that follow from other options', () => {
    expect(specOf(garch({ arch: 1, dist: 'normal' }))).toBe('garch');
    expect(specOf(logGarch({ dist: 't' }))).toBe('log-garch:dist=t');
    expect(specOf(logGarch({ method: 'ols', archLags: [1, 2, 3, 7] }))).toBe(
      'log-garch:arch-lags=1-3+7:method=ols',
    );
    expect(specOf(gumbelGarch({ method: 'yule-walker' }))).toBe('gumbel-garch:method=yule-walker');
  });

  it('names a model in loadModel, and goes before the options beside it', async () => {
    const model = await loadModel('gjr:dist=t', { dist: 'ged', arch: 2 });
    expect(model.options).toMatchObject({ dist: 't', arch: 2 });
    const own = garch();
    expect(await loadModel('my:model', {}, { models: { 'my:model': own } })).toBe(own);
    await expect(loadModel('gjr:ar=x')).rejects.toMatchObject({ code: 'invalid-option', option: 'model' });
  });

  it('names a model in jobs and margins', async () => {
    const params = { omega: 0.1, alpha1: 0.1, beta1: 0.8, nu: 8 };
    const drawn = await runJob({ command: 'simulate', model: 'garch:dist=t', params, length: 5 });
    expect(drawn.model.options.dist).toBe('t');
    const selected = await runJob({ command: 'select', model: 'log-garch:arch=3', data: { returns } });
    expect(selected.fit.model.options.method).toBe('ols');
    const data = { returns: { A: returns, B: returns.toReversed() } };
    const system = await runJob({ command: 'fit-multivariate', margins: { A: { model: 'gjr:ar=1' } }, data });
    expect(JSON.stringify(system)).toContain('"ar1"');
  });

  it('is given for each compared model, and makes that model again', async () => {
    const field = [{ model: 'garch:dist=t' }, { model: 'log-garch', options: { eqwma: 5, method: 'ols' } }];
    const job = { command: 'compare', field, options: { mean: 'constant' }, refit: 200, data: { returns } };
    const { models } = await runJob(job);
    expect(models.map(({ spec }) => spec).sort()).toEqual([
      'garch:dist=t:mean=constant',
      'log-garch:eqwma=5:mean=constant:method=ols',
    ]);
    for (const { spec, model } of models) expect((await loadModel(spec)).options).toEqual(model.options);
  });

  it('labels models that have one name', async () => {
    const { models } = await compare([garch(), { ...garch(), id: 'mine' }], returns, { refit: 200 });
    expect(models.map(({ label }) => label).sort()).toEqual(['garch', 'mine']);
  });
});
