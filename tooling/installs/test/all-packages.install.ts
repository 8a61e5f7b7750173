import { exampleReturns, garch } from '@logvol/toolkit';
import { beforeAll, expect, it } from 'vitest';
import { packages } from '../../release/manifest.ts';
import { itBundlesExamplesOnlyOnRequest } from './example-data.ts';
import { Project, tarball } from './project.ts';

const project = new Project();
beforeAll(async () => void (await project.install(...packages().map(({ name }) => tarball(name)))));

itBundlesExamplesOnlyOnRequest(project, '@logvol/toolkit');

it('all the packages together have sound types, and fit by import and by require', async () => {
  project.copy('use-root.ts', 'use.ts');
  const source = project
    .read('use.ts')
    .replaceAll("'logvol'", "'@logvol/toolkit'")
    .replace("'logvol/", "'@logvol/");
  for (const file of ['use.mts', 'use.cts']) project.write(file, source);
  await project.compile('use.mts', 'use.cts');

  const { params } = garch({ mean: 'constant' }).fit(exampleReturns('dem-gbp'));
  for (const file of ['use.mjs', 'use.cjs'])
    expect(await project.json('node', file)).toMatchObject({ params, counts: { ok: 4 }, oneError: true });
});
