import { exampleReturns, garch } from '@logvol/toolkit';
import { expect, it } from 'vitest';
import { packages } from '../../release/manifest.ts';
import { Project, tarball } from './project.ts';

it('all the packages together have sound types, and fit by import and by require', async () => {
  const project = new Project();
  await project.install(...packages().map(({ name }) => tarball(name)));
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
