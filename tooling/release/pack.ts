import { join } from 'node:path';
import { run, runTool, type SpawnOptions } from '../bootstrap/run.js';
import { manifestOf, root } from './manifest.ts';

const withoutFileLists: SpawnOptions = { stdio: ['ignore', 'ignore', 2] };

export function npm(args: string[], options: SpawnOptions = {}): number {
  // npm is a batch file on Windows, so `npm run` tells where its script is.
  const script = process.env.npm_execpath;
  return script?.endsWith('npm-cli.js')
    ? run(process.execPath, [script, ...args], options)
    : run('npm', args, options);
}

export function tarballOf(name: string, folder: string): string {
  return join(folder, `${name.replace('@', '').replace('/', '-')}-${manifestOf(root).version}.tgz`);
}

/** Packs the built packages with pnpm, which adds the licence and pins `workspace:`, and the root with npm, which builds it. */
export function packAll(folder: string): void {
  const to = ['--pack-destination', folder];
  if (
    runTool('pnpm', ['--filter', './packages/*', 'pack', ...to], withoutFileLists) !== 0 ||
    npm(['pack', '--loglevel=warn', ...to], withoutFileLists) !== 0
  ) {
    throw new Error('The packages could not be packed; the cause is shown above.');
  }
}
