import { refusal } from '#testing';
import { expect, test } from 'vitest';
import { egarch, garch, gjr, gumbelGarch, logGarch } from '../src';

const { returns } = garch()
  .withParams({ omega: 0.1, alpha1: 0.1, beta1: 0.8 })
  .simulate({ length: 200, seed: 3 });

test.each([
  [garch, {}],
  [garch, { dist: 'skew-t', ar: [1, 2] }],
  [garch, { fix: { beta1: 0.8 } }],
  [garch, { arch: 5, garch: 0 }],
  [garch, { arch: 3, garch: 0, method: 'ols' }],
  [gumbelGarch, { method: 'yule-walker' }],
  [garch, { eqwma: 20 }],
  [gjr, { dist: 't', mean: 'constant', skip: 5 }],
  [egarch, { ar: 7 }],
  [logGarch, {}],
  [logGarch, { ar: 1, asymmetry: 'both' }],
  [logGarch, { method: 'qml', dist: 't' }],
  [logGarch, { method: 'ols', arch: 3, garch: 0 }],
  [logGarch, { eqwma: 20 }],
])('a short series is told the length that suffices: case %#', (make, options) => {
  const attempt = (length) => refusal(() => make(options).fit(returns.subarray(0, length)));
  const needed = Number(/^too-short: .* has 8 returns, .* (\d+) suffice/.exec(attempt(8))[1]);
  expect(attempt(needed)).not.toMatch(/^too-short/);
  expect(attempt(needed - 1 - (options.eqwma ? 25 : options.asymmetry ? 2 : 0))).toMatch(/^too-short/);
});
