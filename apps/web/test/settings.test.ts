import { expect, test } from 'vitest';
import { fieldOf } from '../src/settings/described';

const [lags, number] = ['lags', 'number'].map((type) => fieldOf('any', { type, label: '', help: '' }).parse);

test('a list is read while it is typed, and a bad item gives its reason', () => {
  expect(lags('1 – 3, 7,')).toEqual([1, 2, 3, 7]);
  expect(() => lags('3-1')).toThrow('rising ranges');
  expect(() => number('0,5')).toThrow('a point for decimals');
});
