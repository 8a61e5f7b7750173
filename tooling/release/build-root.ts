// Builds dist/ of the root package: the library, its types, the command, and the notices of all that they bundle.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { runTool } from '../bootstrap/run.js';
import { writeDeclarations } from './declarations.ts';
import { manifestOf, packages, root } from './manifest.ts';
import { licencesOf, noticesOf, spdxNames } from './notices.ts';

const dist = join(root, 'dist');
const manifest = manifestOf(root);

function checkDependencies(): void {
  for (const { name, dependencies = {} } of packages()) {
    for (const [library, range] of Object.entries(dependencies)) {
      if (library.startsWith('@logvol/') || manifest.dependencies?.[library] === range) continue;
      throw new Error(`${name} needs ${library} ${range}. Add that to the root's dependencies.`);
    }
  }
}

/** Runs tsup in a folder, and gives the source files that went into its output. */
function bundle(cwd: string, ...flags: string[]): string[] {
  if (runTool('tsup', ['--silent', '--metafile', ...flags], { cwd }) !== 0) process.exit(1);
  const output = readdirSync(join(cwd, 'dist'), { recursive: true, encoding: 'utf8' });
  const records = output.filter((file) => basename(file).startsWith('metafile-'));
  if (records.length === 0) throw new Error(`The build in ${cwd} left no record of its inputs.`);
  return records.flatMap((file) => {
    const path = join(cwd, 'dist', file);
    const { inputs } = JSON.parse(readFileSync(path, 'utf8')) as { inputs: Record<string, unknown> };
    rmSync(path);
    return Object.keys(inputs).map((input) => resolve(cwd, input));
  });
}

function checkLicence(files: readonly string[]): void {
  const declared = spdxNames(manifest.license);
  const missing = licencesOf(files).filter((name) => !declared.includes(name));
  if (missing.length > 0) throw new Error(`Add ${missing.join(' and ')} to the root's "license" field.`);
}

checkDependencies();
rmSync(dist, { recursive: true, force: true });
const files = [
  ...bundle(root, '--config', 'tooling/release/tsup.config.ts'),
  ...bundle(join(root, 'apps/cli')),
];
const entries = { index: 'toolkit/src/index', batch: 'batch/src/index' };
await writeDeclarations([{ dist, entries, whole: true }]);
cpSync(join(root, 'apps/cli/dist'), join(dist, 'cli'), { recursive: true });
checkLicence(files);
writeFileSync(join(dist, 'THIRD-PARTY-NOTICES.txt'), noticesOf(files));
