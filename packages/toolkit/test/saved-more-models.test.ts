import { readFileSync } from 'node:fs';
import { largestGap } from '#testing';
import { expect, it } from 'vitest';
import { restore } from '../src';
import { moreCases, returns, rows } from './saved-cases';

const fixture = (name) => readFileSync(new URL(`fixtures/more-models/${name}.json`, import.meta.url), 'utf8');

// These files are never written again: every later release must open them, and get the same figures.
it.each(Object.keys(moreCases))('opens a saved %s', (name) => {
  const { mean, sigma } = restore(fixture(name)).update(returns.subarray(300), rows(300));
  const figures = [mean[0], mean[99], sigma[0], sigma[99]];
  expect(largestGap(figures, JSON.parse(fixture('expected'))[name])).toBeLessThan(1e-10);
});
