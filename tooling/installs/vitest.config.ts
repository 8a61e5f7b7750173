import { defineConfig } from 'vitest/config';
import shared from '../config/vitest.ts';

/** These tests are slow and need the registry, so their names keep them out of `npm test`. */
export default defineConfig({
  plugins: shared.plugins,
  resolve: shared.resolve,
  test: {
    include: ['test/*.install.ts'],
    globalSetup: ['test/pack.ts'],
    testTimeout: 300_000,
    hookTimeout: 900_000,
    maxWorkers: 2,
    isolate: false,
  },
});
