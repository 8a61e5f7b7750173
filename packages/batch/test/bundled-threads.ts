import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';
import { build } from 'tsup';
import { afterAll, beforeAll, vi } from 'vitest';
import { skipBarrels } from '../../../apps/cli/skip-barrels';
import { WITH_REQUIRE } from '../../../tooling/config/tsup';

const fromRoot = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** The names and contents of the bundle's files, kept for the next test file. */
let bundled;

async function bundle(outDir) {
  await build({
    config: false,
    silent: true,
    entry: { thread: fromRoot('packages/batch/src/thread-tasks.ts') },
    tsconfig: fromRoot('tsconfig.json'),
    outDir,
    format: 'esm',
    target: 'node20',
    outExtension: () => ({ js: '.mjs' }),
    noExternal: [/./],
    esbuildPlugins: [skipBarrels(fromRoot('packages'))],
    banner: WITH_REQUIRE,
  });
  return readdirSync(outDir).map((name) => [name, readFileSync(join(outDir, name))]);
}

/**
 * Makes the threads of a test file start from one bundle of the sources. Otherwise each thread translates and loads
 * every source file, which takes some ten times as long.
 */
export function useBundledThreads() {
  let outDir;
  beforeAll(async () => {
    outDir = mkdtempSync(join(tmpdir(), 'logvol-threads-'));
    for (const [name, code] of await (bundled ??= bundle(outDir))) writeFileSync(join(outDir, name), code);
    const filename = pathToFileURL(join(outDir, 'thread.mjs')).href;
    class BundledPool extends Tinypool {
      constructor(options) {
        super({ ...options, filename });
      }
    }
    vi.doMock('tinypool', () => ({ Tinypool: BundledPool }));
  });
  afterAll(() => {
    vi.doUnmock('tinypool');
    rmSync(outDir, { recursive: true });
  });
}
