import { join } from 'node:path';
import { expect, it } from 'vitest';
import { withNeeds } from '../../release/manifest.ts';
import { Project, tarball } from './project.ts';

it("an outside package's model and density are fitted, forecast and backtested", async () => {
  const author = new Project();
  author.copy('outside', '.');
  await author.install('--no-save', ...withNeeds(['@logvol/core']).map(tarball));
  await author.compile('--declaration', 'index.ts');
  await author.run('npm', 'pack');

  const user = new Project();
  const outside = join(author.folder, 'outside-model-1.0.0.tgz');
  await user.install(outside, ...withNeeds(['@logvol/forecast']).map(tarball));
  user.copy('use-outside.ts', 'use.ts');
  await user.compile('use.ts');
  const { truth, params, standardErrors, sigma, steps, ...backtest } = await user.json('node', 'use.js');

  for (const name of Object.keys(truth))
    expect(Math.abs(params[name] - truth[name])).toBeLessThan(3 * standardErrors[name]);

  // The logistic density of variance 1 has the quantiles (√3/π) ln(p / (1 − p)).
  const quantile = (Math.sqrt(3) / Math.PI) * Math.log(0.05 / 0.95);
  expect(steps).toHaveLength(5);
  expect(steps[0].valueAtRisk['0.05']).toBeCloseTo(-(params.mu + sigma * quantile), 6);

  expect(backtest).toMatchObject({ forecasts: 1000, failures: 0 });
  expect(Math.abs(backtest.levels['0.05'].violations - 50)).toBeLessThan(3 * Math.sqrt(1000 * 0.05 * 0.95));
});
