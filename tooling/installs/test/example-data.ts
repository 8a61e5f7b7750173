import * as toolkit from '@logvol/toolkit';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import type { Project } from './project.ts';

/** The first observation of each stored example. */
const rows = toolkit.exampleNames
  .map((name) => toolkit.example(name))
  .filter(({ licence }) => licence !== 'MIT')
  .map(({ csv }) => csv.split('\n')[1]);

/** The stored examples are under the GPL, so they must stay out of a program that does not ask for them. */
export function itBundlesExamplesOnlyOnRequest(project: Project, from: string): void {
  async function rowsInBundleOf(names: string[]): Promise<string[]> {
    const { outputFiles } = await build({
      absWorkingDir: project.folder,
      stdin: { contents: `export { ${names.join()} } from '${from}';`, resolveDir: project.folder },
      bundle: true,
      format: 'esm',
      platform: 'browser',
      write: false,
    });
    return rows.filter((row) => outputFiles[0].text.includes(row));
  }

  it(`puts the example data in a bundle of ${from} only if it uses an example`, async () => {
    const others = Object.keys(toolkit).filter((name) => !['example', 'exampleReturns'].includes(name));
    expect(await rowsInBundleOf(others)).toEqual([]);
    expect(await rowsInBundleOf(['example'])).toEqual(rows);
  });
}
