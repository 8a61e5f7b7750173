import { expect, test } from 'vitest';
import { exampleReturns, garch, runJob, saveFit } from '../src';

test.each([
  ['theory', {}],
  ['simulate', { length: 5 }],
])('%s says whether a saved fit had converged', async (command, options) => {
  const fit = garch().fit(exampleReturns('dem-gbp'));
  const warning = { code: 'not-converged', message: 'The search ended early.' };
  const warningsOf = async (own) => (await runJob({ command, saved: saveFit(own), ...options })).warnings;
  expect(await warningsOf(fit)).toEqual([]);
  expect(await warningsOf({ ...fit, converged: false, warnings: [warning] })).toEqual([warning]);
});
