import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire, isBuiltin, Module } from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { LogvolError } from '@logvol/core';

export interface Imported {
  readonly exports: object;
  /** Of the module's own file and, for a package, its manifest. */
  readonly digest: string;
}

export function badPlugin(specifier: string, reason: string): LogvolError {
  return new LogvolError('bad-plugin', `The plug-in "${specifier}" ${reason}`, { option: 'plugin' });
}

/** What a plug-in threw, as one sentence. */
export const causeOf = (thrown: unknown): string =>
  (thrown instanceof LogvolError ? thrown.message : String(thrown)).split('\n')[0].replace(/[^.?!]$/, '$&.');

/**
 * Node's own `import()`, as a file at this path would have it. One written here would look for packages beside
 * logvol, and the builds for CommonJS and for the command would turn it into `require`.
 */
function importerAt(path: string): (specifier: string) => Promise<object> {
  const module = new Module(path) as Module & { _compile(code: string, path: string): void };
  module._compile('module.exports = (specifier) => import(specifier);', path);
  return module.exports;
}

function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** What to import, and the files that stand for it. */
function locate(specifier: string, folder: string, require: NodeJS.Require): [string, string[]] {
  const fileOf = (name: string): string | undefined => attempt(() => require.resolve(name));
  const asFile = (file: string): [string, string[]] => [pathToFileURL(file).href, [file]];
  const written = specifier.startsWith('file:') ? attempt(() => fileURLToPath(specifier)) : undefined;
  const path = written ?? resolve(folder, specifier);
  if (attempt(() => statSync(path).isFile())) return asFile(path);

  const isPath = written !== undefined || isAbsolute(specifier) || specifier.startsWith('.');
  const [name] = /^(@[^/]+\/)?[^/]*/.exec(specifier) ?? [''];
  // A name with a colon would be a URL to `import()`.
  const mayBePackage = !isPath && !specifier.includes(':') && !isBuiltin(specifier);
  const manifest = (mayBePackage ? (require.resolve.paths(name) ?? []) : [])
    .map((modules) => join(modules, name, 'package.json'))
    .find(existsSync);
  if (manifest) {
    const entry = fileOf(specifier);
    const hasExports = attempt(() => require(manifest).exports) !== undefined;
    return [hasExports || !entry ? specifier : asFile(entry)[0], entry ? [manifest, entry] : [manifest]];
  }

  // A package's folder, or a file without its extension.
  const ownName = attempt(() => String(require(join(path, 'package.json')).name));
  const inside = createRequire(join(path, 'package.json'));
  const file = (ownName && attempt(() => inside.resolve(ownName))) ?? fileOf(path);
  if (file) return asFile(file);
  throw badPlugin(
    specifier,
    `is neither a file nor an installed package, seen from ${folder}. Correct the path, or install the package there.`,
  );
}

/** Runs a local file or an installed package, ESM or CommonJS, as it is found from `folder`. */
export async function importModule(specifier: string, folder: string): Promise<Imported> {
  const base = join(folder, 'plugins.cjs');
  const [target, files] = locate(specifier, folder, createRequire(base));
  try {
    const hash = createHash('sha256');
    for (const file of files) hash.update(readFileSync(file));
    const load = importerAt(base);
    const exports = await load(target).catch((error: NodeJS.ErrnoException) => {
      // A package may offer its entry to `require` alone.
      if (error?.code !== 'ERR_PACKAGE_PATH_NOT_EXPORTED' || files.length < 2) throw error;
      return load(pathToFileURL(files[1]).href);
    });
    return { exports, digest: hash.digest('hex') };
  } catch (thrown) {
    const code = String((thrown as NodeJS.ErrnoException | undefined)?.code);
    const fix = /MODULE_NOT_FOUND$/.test(code)
      ? 'Install what it imports in its folder, or in one above.'
      : code === 'ERR_UNKNOWN_FILE_EXTENSION'
        ? 'Give a JavaScript file.'
        : 'Fix the module, or leave it out.';
    throw badPlugin(specifier, `could not be loaded: ${causeOf(thrown)} ${fix}`);
  }
}
