import { defineConfig } from 'tsup';
import { skipBarrels } from './skip-barrels';

/** The command with all its dependencies, built from the packages' sources. Each `import()` becomes a lazy chunk. */
export default defineConfig({
  entry: ['src/main.ts'],
  format: 'esm',
  target: 'node20',
  platform: 'node',
  noExternal: [/.*/],
  splitting: true,
  clean: true,
  esbuildPlugins: [skipBarrels('../../packages')],
  // Bundled CommonJS code asks for Node's own modules through `require`.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
});
