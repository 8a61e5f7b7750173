import { forecast, logGarch } from '@logvol/toolkit';
import { expect, test } from 'vitest';
import { onPage } from '../src/settings/panels';
import { fieldOf } from '../src/settings/described';

const [lags, number] = ['lags', 'number'].map((type) => fieldOf('any', { type, label: '', help: '' }).parse);

test('a list is read while it is typed, and a bad item gives its reason', () => {
  expect(lags('1 – 3, 7,')).toEqual([1, 2, 3, 7]);
  expect(() => lags('3-1')).toThrow('rising ranges');
  expect(() => number('0,5')).toThrow('a point for decimals');
});

test('missing future regressors name no flag', () => {
  const x = { load: Array.from({ length: 500 }, (_, row) => Math.sin(row)) };
  const { returns } = logGarch()
    .withParams({ omega: 0, alpha1: 0.1, beta1: 0.8 })
    .simulate({ length: 500, seed: 1 });
  const fit = logGarch({ x: ['load'] }).fit(returns, { x });
  const inPage = () => {
    try {
      return forecast(fit);
    } catch (error) {
      return onPage(error, { data: [], task: [], model: [] });
    }
  };
  expect(inPage()).toMatch(/^[^-]*This page takes none, so give the regressor a lag[^-]*$/);
});
