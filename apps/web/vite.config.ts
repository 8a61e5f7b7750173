import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { catalogueFile, inlineCatalogue } from '../../tooling/config/inline-catalogue.ts';
import { notices } from './notices.ts';
import { withoutUnusedDrawing } from './unused-drawing.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** The page loads its own files and nothing else, and can open no connection. */
const POLICY =
  "default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'";

/** Only in a build: the development server needs inline styles and a socket. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
    ),
};

const catalogue = (): Plugin => ({
  name: 'inline-catalogue',
  load: (id) => (catalogueFile.test(id) ? inlineCatalogue() : null),
});

const { collect, emit } = notices();

/** The page is built from the packages' sources. Each `import()` becomes a lazy chunk, in the worker too. */
export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  base: './',
  resolve: {
    alias: [
      { find: /^@logvol\/core\/internal\/(.+)$/, replacement: `${root}packages/core/src/$1/index.ts` },
      { find: /^@logvol\/([\w-]+)\/internal$/, replacement: `${root}packages/$1/src/internal.ts` },
      { find: /^@logvol\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
    ],
  },
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  plugins: [contentSecurityPolicy, withoutUnusedDrawing, catalogue(), collect(), emit],
  worker: {
    format: 'es',
    plugins: () => [catalogue(), collect()],
    // What every request needs stays in one file, which compresses better than the parts that lazy chunks would cut it into.
    rolldownOptions: {
      output: { codeSplitting: { groups: [{ name: 'operations', test: /worker[\\/]operations\.ts$/ }] } },
    },
  },
  build: { target: 'es2022', assetsInlineLimit: 0, modulePreload: { polyfill: false }, emptyOutDir: true },
  // A worker takes its policy from its own response, not from the page.
  preview: { host: '127.0.0.1', headers: { 'Content-Security-Policy': POLICY } },
});
