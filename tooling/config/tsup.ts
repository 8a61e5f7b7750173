import { existsSync } from 'node:fs';
import type { Options } from 'tsup';

/** The code of a published package: ESM and CommonJS from `src/index.ts`, and from `src/internal.ts` if it has one. */
export function library(overrides: Options = {}): Options {
  return {
    entry: ['src/index.ts', 'src/internal.ts'].filter((file) => existsSync(file)),
    // Both entries must share one copy of each module, in CommonJS too.
    splitting: existsSync('src/internal.ts') || undefined,
    format: ['esm', 'cjs'],
    target: 'es2022',
    platform: 'neutral',
    clean: true,
    ...overrides,
  };
}

/** The banner of a bundle of ES modules for Node, in which CommonJS code asks for Node's own modules through `require`. */
export const WITH_REQUIRE: Options['banner'] = {
  js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
};
