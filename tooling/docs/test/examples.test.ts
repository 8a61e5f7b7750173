import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { useBundledThreads } from '../../../packages/batch/test/bundled-threads';

useBundledThreads();

const root = fileURLToPath(new URL('../../..', import.meta.url));
const scratch = join(root, 'tooling/docs/.examples');
const within = (folder, name) => readdirSync(join(root, folder)).map((entry) => join(folder, entry, name));
const pages = [
  'README.md',
  ...within('docs', '').filter((page) => page.endsWith('.md')),
  ...within('packages', 'README.md'),
];
const blocks = (page) =>
  [...readFileSync(join(root, page), 'utf8').matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code);

/** Runs a block as a module, and answers what it exports and prints. */
async function run(page, index) {
  const file = join(scratch, `${page.replace(/\W/g, '-')}-${index}-${runs++}.ts`);
  mkdirSync(scratch, { recursive: true });
  writeFileSync(file, blocks(page)[index]);
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    return { exports: await import(file), printed: log.mock.calls.flat() };
  } finally {
    log.mockRestore();
  }
}
let runs = 0;
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe('the pages', () => {
  it('recover the parameters of APARCH as a model of your own', async () => {
    const { truth, fit } = (await run('docs/extending.md', 0)).exports;
    expect(fit.converged).toBe(true);
    for (const [name, value] of Object.entries(truth)) {
      expect(Math.abs(fit.params[name] - value), name).toBeLessThan(3 * fit.standardErrors[name]);
      expect(fit.standardErrors[name], name).toBeLessThan(0.3 * value);
    }
  });

  // An example that downloads would call a publisher, so it is left out.
  const local = pages.flatMap((page) =>
    blocks(page).flatMap((code, index) => (/download[A-Z]/.test(code) ? [] : [[page, index]])),
  );

  it.each(local)('have an example that runs: %s, block %i', async (page, index) => {
    const { printed } = await run(page, index);
    expect(printed).not.toContain(undefined);
    expect(printed).not.toContain(NaN);
  });
});
