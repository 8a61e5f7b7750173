import { defineConfig } from 'tsup';

/** The studies with the packages' sources. Other libraries that this app names are loaded from its own folder. */
export default defineConfig({
  entry: ['src/main.ts', 'src/worker.ts'],
  format: 'esm',
  target: 'node20',
  platform: 'node',
  noExternal: [/^@logvol\//],
  splitting: true,
  clean: true,
  // Bundled CommonJS code asks for Node's own modules through `require`.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
});
