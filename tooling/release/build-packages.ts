// Builds every package in one process: starting a bundler and a compiler for each would cost more than the work.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Options } from 'tsup';
import { library } from '../config/tsup.ts';
import { type Bundle, packageNames, writeDeclarations } from './declarations.ts';
import { root } from './manifest.ts';

const folderOf = (name: string): string => join(root, 'packages', name);

/** A package has a `tsup.config.ts` only if it differs from `library()`. */
async function writeCode(folder: string): Promise<void> {
  process.chdir(folder);
  const config = join(folder, 'tsup.config.ts');
  const options: Options = existsSync(config)
    ? (await import(pathToFileURL(config).href)).default
    : library();
  await build({
    ...options,
    config: false,
    silent: true,
    esbuildOptions(esbuild, context) {
      esbuild.absWorkingDir = folder;
      options.esbuildOptions?.(esbuild, context);
    },
  });
}

function typesOf(name: string): Bundle {
  const src = join(folderOf(name), 'src');
  const parts = name === 'core' ? readdirSync(src).map((part) => `${part}/index`) : [];
  const entries = ['index', 'internal', ...parts].filter((entry) => existsSync(join(src, `${entry}.ts`)));
  return {
    dist: join(folderOf(name), 'dist'),
    entries: Object.fromEntries(entries.map((entry) => [entry, `${name}/src/${entry}`])),
  };
}

for (const name of packageNames) await writeCode(folderOf(name));
console.log(`Code: ${process.uptime().toFixed(1)} s`);
const start = process.uptime();
await writeDeclarations(packageNames.map(typesOf));
console.log(`Types: ${(process.uptime() - start).toFixed(1)} s`);
