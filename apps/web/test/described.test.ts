import { loadModel } from '@logvol/toolkit';
import { catalogue } from '@logvol/toolkit/internal';
import { expect, test } from 'vitest';
import { candidateChoices, optionFields } from '../src/settings/model-fields';
import { planOf } from '../src/settings/plan';

const source = { id: 'a', name: 'a.csv' };
const jobOn = (tab, values) => planOf(source, { tab, values }).request.job;

test.each(catalogue.models)('$id has a control for each of its options, and no other', async ({ id }) => {
  const { options } = (await loadModel(id)).descriptor;
  const typable = Object.keys(options).filter((name) => options[name].type !== 'code');
  const fields = optionFields({ tab: 'Fit', values: { model: id } });
  expect(fields.map(({ option }) => option).sort()).toEqual(typable.sort());
});

test('a value goes along to the next model only if that has the same choices', () => {
  const idOf = (name) =>
    optionFields({ tab: 'Fit', values: { model: 'log-garch' } }).find(({ option }) => option === name).id;
  const values = { model: 'log-garch', [idOf('zeros')]: 'min', [idOf('dist')]: 't', [idOf('power')]: '1' };
  expect(jobOn('Fit', values).options).toEqual({ zeros: 'min', dist: 't', power: 1 });
  expect(jobOn('Fit', { ...values, model: 'garch' }).options).toEqual({ dist: 't' });
});

test('a model of levels reads levels', () => {
  expect(planOf(source, { tab: 'Fit', values: { model: 'log-acd' } }).request.read).toEqual({ as: 'levels' });
});

test('the candidate models have labels that tell them apart', () => {
  expect(new Set(candidateChoices.map(([, label]) => label)).size).toBe(candidateChoices.length);
  expect(candidateChoices.map(([spec]) => spec)).toEqual(expect.arrayContaining(catalogue.candidates));
});
