import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** The module that `inlineCatalogue` stands in for. */
export const catalogueFile = /[\\/]toolkit[\\/]src[\\/]catalogue\.ts$/;

let source: string | undefined;

/** A bundle of the sources loads in a fifth of the time that their modules take one by one. */
function printCatalogue(): string {
  const contents =
    "import { catalogue } from './packages/toolkit/src/catalogue'; console.log(JSON.stringify(catalogue));";
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    tsconfig: 'tsconfig.json',
    bundle: true,
    platform: 'node',
    external: ['@observablehq/plot', 'linkedom'],
    logLevel: 'error',
    write: false,
  });
  return execFileSync(process.execPath, { input: outputFiles[0].contents, encoding: 'utf8' });
}

/** The catalogue as a module of plain JSON, so that an app loads the descriptors without the numerical code. */
export function inlineCatalogue(): string {
  source ??= printCatalogue();
  return `export const catalogue = /* @__PURE__ */ JSON.parse(${JSON.stringify(source)});`;
}
