import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { AppsFirst } from './apps-first.ts';
import { bindImports } from './bind-imports.ts';
import { V8_FLAGS } from './v8-flags.ts';

const fromRoot = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Tests see the other packages' sources, so a package is tested without building anything. */
export default defineConfig({
  plugins: [bindImports],
  resolve: {
    alias: [
      { find: /^@logvol\/([^/]+)$/, replacement: fromRoot('packages/$1/src/index.ts') },
      { find: /^@logvol\/([^/]+)\/internal$/, replacement: fromRoot('packages/$1/src/internal.ts') },
      { find: /^@logvol\/core\/internal\/(.+)$/, replacement: fromRoot('packages/core/src/$1/index.ts') },
      { find: /^logvol$/, replacement: fromRoot('packages/toolkit/src/index.ts') },
      { find: /^logvol\/batch$/, replacement: fromRoot('packages/batch/src/index.ts') },
      { find: '#testing', replacement: fromRoot('tooling/config/testing.ts') },
    ],
  },
  test: {
    include: ['**/test/**/*.test.ts'],
    setupFiles: [fromRoot('tooling/config/seed.ts'), fromRoot('tooling/config/quick-starts.ts')],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    tags: [{ name: 'slow', description: 'Long Monte Carlo studies and sweeps, for `npm run test:slow`.' }],
    // One more than two cores need, as the tests of the queue and the page spend much of their time waiting.
    maxWorkers: 3,
    isolate: false,
    sequence: { sequencer: AppsFirst },
    execArgv: V8_FLAGS,
  },
});
