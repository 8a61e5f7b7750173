import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { defineConfig, type Options } from 'tsup';
import { catalogueFile, inlineCatalogue } from '../../tooling/config/inline-catalogue';
import { WITH_REQUIRE } from '../../tooling/config/tsup';
import { makeCodeCache } from './make-code-cache';
import { skipBarrels } from './skip-barrels';

const { version } = JSON.parse(readFileSync('../../package.json', 'utf8')) as { version: string };

/** Large libraries that few runs need, and the package that uses each. They get files of their own. */
const apart = {
  '@observablehq/plot': 'report',
  linkedom: 'report',
  'temporal-polyfill': 'io',
  'date-holidays': 'io',
  chardet: 'io',
  hyparquet: 'io',
  'hyparquet-compressors/src/brotli.js': 'io',
  fzstd: 'io',
};

const entryOf = (library: string): string => `libraries/${library.replace(/.*\/|\.js$/g, '')}`;

const libraries = Object.entries(apart).map(([library, user]) => [
  entryOf(library),
  createRequire(resolve('../../packages', user, 'package.json')).resolve(library),
]);

/**
 * The form that `loadCached` runs: a function expression. It is all ASCII, as Node then keeps the text outside V8's
 * heap, which spares a full collection. esbuild leaves other letters in comments and patterns.
 */
function asScript(code: string): string {
  const escape = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `(function (module, require, __filename) {${code.replace(/[\x80-\uffff]/g, escape)}})\n`;
}

const declareType = (folder: string, type: string): void =>
  writeFileSync(`${folder}/package.json`, `${JSON.stringify({ type })}\n`);

const shared = {
  target: 'node20',
  platform: 'node',
  // BullMQ is optional, so it is looked for when a queue is used.
  noExternal: [/^(?!bullmq$)/],
  external: ['bullmq'],
} satisfies Options;

/**
 * The command, from the packages' sources. It is one CommonJS script, as Node starts that sooner than ES modules and
 * can cache its code. A module behind an `import()` still runs only when it is asked for.
 */
const command: Options = {
  ...shared,
  entry: { main: 'src/main.ts', start: 'src/start.ts', ...Object.fromEntries(libraries) },
  format: 'cjs',
  outExtension: () => ({ js: '.js' }),
  clean: ['!threads/**'],
  // The one use of `import.meta.url` is to find the files that threads start from.
  define: { LOGVOL_VERSION: JSON.stringify(version), 'import.meta.url': 'threadUrl' },
  banner: {
    js: "'use strict'; const threadUrl = new URL('threads/thread.js', require('node:url').pathToFileURL(__filename)).href;",
  },
  plugins: [
    {
      name: 'as-script',
      renderChunk: (code, { path }) => (path.endsWith('start.js') ? { code: asScript(code) } : null),
    },
  ],
  esbuildPlugins: [
    {
      name: 'inline-catalogue',
      setup: (build) => build.onLoad({ filter: catalogueFile }, () => ({ contents: inlineCatalogue() })),
    },
    skipBarrels('../../packages'),
    {
      name: 'libraries-apart',
      setup: (build) =>
        build.onResolve({ filter: new RegExp(`^(${Object.keys(apart).join('|')})$`) }, ({ path }) => ({
          path: `./${entryOf(path)}.js`,
          external: true,
        })),
    },
  ],
  esbuildOptions(options) {
    options.supported = { 'dynamic-import': false };
  },
  async onSuccess() {
    declareType('dist', 'commonjs');
    makeCodeCache(resolve('dist/main.js'));
  },
};

/** The files that threads start from. */
const threads: Options = {
  ...shared,
  entry: {
    thread: '../../packages/batch/src/thread-tasks.ts',
    'entry/worker': '../../packages/batch/node_modules/tinypool/dist/entry/worker.js',
  },
  outDir: 'dist/threads',
  format: 'esm',
  splitting: true,
  clean: true,
  esbuildPlugins: [skipBarrels('../../packages')],
  banner: WITH_REQUIRE,
  onSuccess: async () => declareType('dist/threads', 'module'),
};

export default defineConfig([command, threads]);
