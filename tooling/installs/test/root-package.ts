import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as toolkit from '@logvol/toolkit';
import { beforeAll, expect, it } from 'vitest';
import { commandOf, typeScriptOf } from '../../../apps/web/src/recipe/index.ts';
import { manifestOf, root } from '../../release/manifest.ts';
import { itBundlesExamplesOnlyOnRequest } from './example-data.ts';
import { Project } from './project.ts';

/** GARCH(1,1) on the DEM/GBP returns, from Fiorentini, Calzolari and Panattoni (1996). */
const PUBLISHED = { mu: -0.00619041, omega: 0.0107613, alpha1: 0.153134, beta1: 0.805974 };
const published = Object.fromEntries(
  Object.entries(PUBLISHED).map(([name, value]) => [name, expect.closeTo(value, 4)]),
);

/** What `logvol` must do, wherever it was installed from. The command is also run by each of `nodes`. */
export function itIsTheRootPackage(
  specifier: () => string | Promise<string>,
  project = new Project(),
  nodes: readonly string[] = [],
): void {
  const logvol = (...args: string[]) =>
    project.run(join(project.folder, 'node_modules/.bin/logvol'), ...args);
  beforeAll(async () => void (await project.install(await specifier())));

  it('gives a command that knows its version and fits', async () => {
    expect((await logvol('--version')).trim()).toBe(manifestOf(root).version);
    const fit = JSON.parse(
      await logvol('fit', 'example:dem-gbp', '--model', 'garch', '--mean', 'constant', '--json'),
    );
    expect(fit.params).toEqual(published);
  });

  it.for(nodes)('fits, draws and runs threads under %s', async (node) => {
    const run = (...args: string[]) => project.run(node, 'node_modules/logvol/dist/cli/main.js', ...args);
    expect((await run('--version')).trim()).toBe(manifestOf(root).version);
    const model = ['--model', 'garch', '--mean', 'constant'];
    const fit = await run('fit', 'example:dem-gbp', ...model, '--report', 'other.html', '--json');
    expect(JSON.parse(fit).params).toEqual(published);
    const batch = await run('batch', 'example:eu-stocks', '--threads', '2');
    expect(batch.match(/"status":"ok"/g)).toHaveLength(4);
  });

  it.for(['codecs.parquet', 'prices.xls'])(
    'reads %s by the command, by import and by require',
    async (name) => {
      const path = join(root, 'packages/io/test/fixtures', name);
      const { columns } = JSON.parse(await logvol('inspect', path, '--column', '2', '--json'));
      expect(columns[1]).toBe(name === 'prices.xls' ? 'Close' : 'snappy');
      for (const load of ["import('logvol')", "Promise.resolve(require('logvol'))"]) {
        const script = `${load}.then((logvol) => logvol.readTable(fs.readFileSync(process.argv[1])))
        .then((table) => console.log(JSON.stringify(table.columns)))`;
        expect(await project.json('node', '--input-type=commonjs', '-e', script, path)).toEqual(columns);
      }
    },
  );

  it('runs the command and the TypeScript that the page shows, as the page says to run them', async () => {
    const job = { command: 'fit', model: 'garch', options: { mean: 'constant' } };
    const recipe = { file: 'example:dem-gbp', read: {}, job };
    const command = `npx --no-install ${commandOf(recipe)} --json`;
    expect((await project.json('sh', '-c', command)).params).toEqual(published);
    project.write('run.mjs', typeScriptOf(recipe).replace('log(result)', 'log(JSON.stringify(result))'));
    expect((await project.json('node', 'run.mjs')).params).toEqual(published);
  });

  it('draws a report', async () => {
    await logvol('fit', 'example:dem-gbp', '--report', 'page.html');
    expect(project.read('page.html')).toContain('<svg');
  });

  it('runs a batch on two threads', async () => {
    await logvol('batch', 'example:eu-stocks', '--threads', '2', '--output', 'fits.jsonl');
    const lines = project.read('fits.jsonl').trim().split('\n');
    expect(lines.map((line) => JSON.parse(line).status)).toEqual(['ok', 'ok', 'ok', 'ok']);
  });

  it('has types that stand alone, and fits by import and by require', async () => {
    for (const file of ['use.mts', 'use.cts']) project.copy('use-root.ts', file);
    await project.compile('use.mts', 'use.cts');
    expect(project.read('use.cjs')).toContain('require("logvol")');
    for (const file of ['use.mjs', 'use.cjs']) {
      const { names, ...result } = await project.json('node', file);
      expect(result).toMatchObject({ params: published, counts: { ok: 4 }, oneError: true });
      expect(names.sort()).toEqual(Object.keys(toolkit).sort());
    }
  });

  itBundlesExamplesOnlyOnRequest(project, 'logvol');

  it('brings neither the queue library nor another package of logvol', () => {
    expect(existsSync(join(project.folder, 'node_modules/bullmq'))).toBe(false);
    expect(project.installed().filter((name) => name.includes('logvol'))).toEqual(['logvol']);
  });

  it('ships the manual, and the terms of all that it bundles', () => {
    const shipped = (path: string) => project.read(`node_modules/logvol/${path}`);
    const pages = (folder: string) =>
      readdirSync(join(folder, 'docs')).filter((name) => name.endsWith('.md'));
    expect(pages(join(project.folder, 'node_modules/logvol'))).toEqual(pages(root));
    expect(shipped('packages/datasets/COPYING')).toContain('GNU GENERAL PUBLIC LICENSE');
    const notices = shipped('dist/THIRD-PARTY-NOTICES.txt');
    for (const name of ['commander', 'tinypool', 'hyparquet', 'hyparquet-compressors', 'fzstd', 'd3-scale'])
      expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
  });
}
