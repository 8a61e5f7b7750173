import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import {
  defineDensity,
  defineModel,
  exampleReturns,
  garch,
  loadModel,
  restore,
  runJob,
  saveFit,
} from '../src';
import { builtIn } from '../src/models/built-in';

const returns = exampleReturns('dem-gbp').slice(0, 400);
const first = ['log-garch', 'garch', 'gjr', 'egarch', 'gumbel-garch', 'log-acd'];
const later = Object.keys(builtIn).filter((id) => !first.includes(id));

/** The parameters are named as the built-in models name theirs, so that the names alone do not tell them apart. */
const more = {
  aparch: ['gamma1', 'delta'],
  figarch: ['phi1', 'd'],
  'component-garch': ['rho', 'phi'],
};

it.each(later)('a model of your own may be called %s', async (id) => {
  const others = more[id] ?? [];
  const names = ['omega', ...(id === 'figarch' ? [] : ['alpha1']), 'beta1', ...others];
  const own = defineModel({
    id,
    version: 1,
    parameters: names.map((name) => ({ name, start: 0.2, lower: 0 })),
    step: (p, past) => p.omega + 0.2 * past.residual(1) ** 2 + p.beta1 * past.variance(1),
  });
  const models = [own];
  const options = { fix: Object.fromEntries(names.slice(1).map((name) => [name, 0.3])) };
  const fit = own(options).fit(returns);
  expect((await loadModel(id, {}, { models })).descriptor).toBe(own().descriptor);
  const result = await runJob({ command: 'fit', model: id, options, data: { returns } }, { models });
  expect(result.params).toEqual(fit.params);

  const saved = saveFit(fit);
  expect(restore(saved, { models }).next()).toEqual(fit.next());
  expect(() => restore(saved)).toThrow(
    expect.objectContaining({
      option: 'models',
      message: expect.stringContaining(`"${id}" is not built in`),
    }),
  );
});

it('a preset that holds code is restored under any name, and not taken for one with other code', () => {
  const preset = (id, logPdf) => garch({ dist: defineDensity({ id, parameters: [], logPdf }) });
  const bell = preset('bell', (z) => -(z * z + Math.log(2 * Math.PI)) / 2);
  const tent = preset('tent', (z) => -Math.SQRT2 * Math.abs(z) - Math.LN2 / 2);
  const saved = readFileSync(new URL('fixtures/own-density.json', import.meta.url), 'utf8');
  expect(saveFit(bell.fit(returns)).model).toEqual(JSON.parse(saved).model);
  expect(restore(saved, { models: { tent, bell } }).model.options.dist).toBe(bell.options.dist);
  expect(() => restore(saved, { models: { tent } })).toThrow(/your own code as its dist/);
});
