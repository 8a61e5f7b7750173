import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** The module that `inlineCatalogue` stands in for. */
export const catalogueFile = /[\\/]toolkit[\\/]src[\\/]catalogue\.ts$/;

let source: string | undefined;

/** The catalogue as a module of plain JSON, so that an app loads the descriptors without the numerical code. */
export function inlineCatalogue(): string {
  const script =
    "import('./packages/toolkit/src/catalogue.ts').then(({ catalogue }) => console.log(JSON.stringify(catalogue)))";
  source ??= execFileSync(process.execPath, ['--import', 'tsx', '-e', script], {
    cwd: root,
    encoding: 'utf8',
  });
  return `export const catalogue = /* @__PURE__ */ JSON.parse(${JSON.stringify(source)});`;
}
