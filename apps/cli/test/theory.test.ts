import { join } from 'node:path';
import { expect, test } from 'vitest';
import { logvol, scratch } from './logvol';

const garch = 'theory --model garch --params omega=0.1,alpha1=0.1,beta1=0.8';

test('theory gives the moments and the responses of GARCH(1,1)', () => {
  const result = logvol(`${garch} --json`).json();
  expect(result.variance).toBeCloseTo(1, 12);
  expect(result.kurtosis).toBeCloseTo(0.57 / 0.17, 12);
  expect(result.squaredAcf).toHaveLength(25);
  expect(result.newsImpact.variance[0]).toBeCloseTo(3.4, 12);
  expect(result.responses.largeShock.variance[2]).toBeCloseTo(0.1 + 0.9 * 3.4, 12);
  expect(logvol(garch).stdout).toMatch(/Kurtosis +3\.353\n/);
});

test('a saved model has the properties that its fit showed', () => {
  const file = join(scratch(), 'model.json');
  const fit = logvol(['fit', 'example:dem-gbp', '--model', 'garch', '--save', file, '--json']).json();
  const { omega, alpha1, beta1 } = fit.params;
  expect(fit.properties.variance).toBeCloseTo(omega / (1 - alpha1 - beta1), 10);
  expect(logvol(['theory', '--load', file, '--json']).json().kurtosis).toBe(fit.properties.kurtosis);
});

test('series that take nothing from each other have their own properties', () => {
  const params = '--params omega=0,alpha1=0.1,beta1=0.8';
  const system = logvol(`theory --series A,B ${params} --json`).json();
  expect(system.strictlyStationary).toBe(true);
  expect(system.equations.B.variance).toBeCloseTo(logvol(`theory ${params} --json`).json().variance, 10);
});

test('theory without a model is bad usage', () => {
  const { status, stderr } = logvol('theory');
  expect(status).toBe(2);
  expect(stderr).toContain('--params');
});
