import { expect, test } from 'vitest';
import { logGarch } from '../src';

test('properties without moments keep the verdicts, and say why a figure is absent', () => {
  const process = logGarch().withParams({ omega: 0, alpha1: 0.05, beta1: 0.9 });
  const [all, some] = [process.properties(), process.properties({ moments: false })];
  expect(all.variance).toBeGreaterThan(0);
  const reason = 'It was not asked for.';
  expect(some).toEqual({
    ...all,
    variance: null,
    kurtosis: null,
    squaredAcf: null,
    reasons: { ...all.reasons, variance: reason, kurtosis: reason, squaredAcf: reason },
  });
});
