import { defineConfig, type Options } from 'tsup';
import { library } from '../config/tsup.ts';

/**
 * The library of the root package, from the packages' sources. Other people's libraries stay
 * dependencies. Both entries share their chunks, so that there is one `LogvolError`.
 */
const common: Options = library({
  entry: {
    index: 'packages/toolkit/src/index.ts',
    batch: 'packages/batch/src/index.ts',
    thread: 'packages/batch/src/thread-tasks.ts',
  },
  splitting: true,
  clean: false,
  metafile: true,
  external: [/^node:/],
  removeNodeProtocol: false,
  esbuildOptions(options) {
    options.mainFields = ['main'];
    options.legalComments = 'none';
  },
  banner: { js: '/*! logvol. See THIRD-PARTY-NOTICES.txt for the terms of the bundled code and data. */' },
});

export default defineConfig([
  { ...common, format: 'esm' },
  // CommonJS needs `import.meta.url` to find `thread.js`.
  { ...common, format: 'cjs', shims: true },
]);
