import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { exampleReturns, logGarch } from '@logvol/toolkit';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { withNeeds } from '../../release/manifest.ts';
import { Project, tarball } from './project.ts';

/** The numerical packages and the random numbers. */
const ALLOWED = /^(@logvol\/(arma|core|distributions|linalg|loggarch|optim)|pure-rand)$/;

describe('@logvol/loggarch alone', () => {
  const project = new Project();
  const returns = [...exampleReturns('eu-stocks', 'DAX')];
  const { params } = logGarch().fit(returns);

  beforeAll(async () => {
    await project.install(...withNeeds(['@logvol/loggarch']).map(tarball));
    for (const file of ['use.mts', 'use.cts']) project.copy('use-loggarch.ts', file);
    project.write('returns.json', JSON.stringify(returns));
    await project.compile('use.mts', 'use.cts');
  });

  it('brings no chart, file or queue library', () => {
    expect(project.installed()).toContain('@logvol/core');
    expect(project.installed().filter((name) => !ALLOWED.test(name))).toEqual([]);
  });

  it.each(['use.mjs', 'use.cjs'])('fits from %s as the sources do', async (file) => {
    const script = `import('./${file}').then(({ fit }) => console.log(JSON.stringify(fit(require('./returns.json')))))`;
    expect(await project.json('node', '--eval', script)).toEqual(params);
  });

  it('bundles for the browser in under 100 KB compressed, and fits without Node', async () => {
    const { outputFiles } = await build({
      absWorkingDir: project.folder,
      stdin: { contents: "export * from '@logvol/loggarch';", resolveDir: project.folder },
      bundle: true,
      minify: true,
      platform: 'browser',
      globalName: 'logvol',
      write: false,
    });
    const [{ contents, text }] = outputFiles;
    const { length } = gzipSync(contents);
    console.log(`@logvol/loggarch for the browser: ${length} bytes compressed`);
    expect(length).toBeLessThan(100_000);
    const script = `${text}; JSON.stringify(logvol.logGarch().fit(${JSON.stringify(returns)}).params)`;
    expect(JSON.parse(runInNewContext(script))).toEqual(params);
  });
});
