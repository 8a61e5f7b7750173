import type { Options } from 'tsup';

/** The build of a published package: ESM, CommonJS and types from `src/index.ts`. */
export function library(overrides: Options = {}): Options {
  return {
    entry: ['src/index.ts'],
    format: ['esm', 'cjs'],
    target: 'es2022',
    platform: 'neutral',
    dts: true,
    clean: true,
    ...overrides,
  };
}
