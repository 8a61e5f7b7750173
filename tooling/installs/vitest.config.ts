import { defineConfig } from 'vitest/config';
import shared from '../config/vitest.ts';

const BUNDLED = ['@logvol/toolkit', '@logvol/toolkit/internal', '@logvol/core/internal/options'];

/** These tests are slow and need the registry, so their names keep them out of `npm test`. */
export default defineConfig({
  resolve: shared.resolve,
  // Vite would keep the bundle after a source has changed.
  environments: { ssr: { optimizeDeps: { force: true } } },
  test: {
    include: ['test/*.install.ts'],
    globalSetup: ['test/pack.ts'],
    testTimeout: 300_000,
    hookTimeout: 900_000,
    maxWorkers: 2,
    isolate: false,
    execArgv: shared.test?.execArgv,
    // One bundle of the sources loads sooner than their thousand modules.
    deps: { optimizer: { ssr: { enabled: true, include: BUNDLED } } },
  },
});
