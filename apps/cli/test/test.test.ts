import { expect, test } from 'vitest';
import { logvol } from './logvol';

test('test shares the model flags with --against, and tests --restrict without imposing it', () => {
  const { tests, model } = logvol(
    'test example:dem-gbp --model garch --dist t --against gjr --restrict beta1=0.9 --restrict nu=4 --json',
  ).json();
  expect(model.options.restrict).toBeUndefined();
  expect(tests.wald.degreesOfFreedom).toBe(2);
  expect(tests.likelihoodRatio).toMatchObject({
    degreesOfFreedom: 1,
    hypothesis: expect.stringContaining('gjr:dist=t'),
  });
});

test('--table takes the place of the text, and cannot share the output with --json', () => {
  expect(logvol('fit example:dem-gbp --model garch --table latex').stdout).toMatch(
    /^%.*\n\\begin\{table\}.*\\end\{table\}\n$/s,
  );
  expect(logvol('fit example:dem-gbp --table latex --json').json().error).toMatchObject({
    code: 'invalid-option',
    option: 'table',
  });
});
