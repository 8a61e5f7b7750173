import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { skipBarrels } from './skip-barrels';

const { version } = JSON.parse(readFileSync('../../package.json', 'utf8')) as { version: string };

/** The command with all its dependencies, built from the packages' sources. Each `import()` becomes a lazy chunk. */
export default defineConfig({
  entry: {
    main: 'src/main.ts',
    // Threads start from files, which are looked for beside the code that starts them.
    thread: '../../packages/batch/src/thread-tasks.ts',
    'entry/worker': '../../packages/batch/node_modules/tinypool/dist/entry/worker.js',
  },
  format: 'esm',
  target: 'node20',
  platform: 'node',
  // BullMQ is optional, so it is looked for when a queue is used.
  noExternal: [/^(?!bullmq$)/],
  external: ['bullmq'],
  splitting: true,
  clean: true,
  define: { LOGVOL_VERSION: JSON.stringify(version) },
  esbuildPlugins: [skipBarrels('../../packages')],
  // Bundled CommonJS code asks for Node's own modules through `require`.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
});
