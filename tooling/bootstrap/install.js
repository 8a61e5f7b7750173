import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onStandardError, readIfPresent, root, run, SetUpError } from './run.js';

/** Installs the dependencies with the pinned pnpm, unless they already match the lockfile. */
export function install() {
  const lockfile = readFileSync(join(root, 'pnpm-lock.yaml'), 'utf8');
  // Some of the tools are native programs.
  const wanted = `${process.platform} ${process.arch}\n${lockfile}`;
  const stamp = join(root, 'node_modules/.installed-lockfile');
  const installed = readIfPresent(stamp) === wanted && existsSync(join(root, 'node_modules/tsup'));
  if (installed) return;

  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  console.error(`Installing the dependencies with ${packageManager}.`);
  const flags = [
    '--frozen-lockfile',
    '--prod=false',
    '--loglevel=info',
    '--config.confirmModulesPurge=false',
  ];
  const status = run('npx', ['--yes', '--loglevel=error', packageManager, 'install', ...flags], {
    ...onStandardError,
    shell: process.platform === 'win32', // npx is a batch file there
  });
  if (status !== 0)
    throw new SetUpError('The dependencies could not be installed; the cause is shown above.');
  writeFileSync(stamp, wanted);
}
