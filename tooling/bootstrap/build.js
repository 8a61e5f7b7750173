import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onStandardError, readIfPresent, root, runTool, SetUpError, thisNode } from './run.js';

export const command = join(root, 'apps/cli/dist/main.js');
export const page = join(root, 'apps/web');

const stamp = join(root, 'node_modules/.built-command');
const INPUTS = [
  'packages',
  'apps/cli',
  'tooling/config',
  'package.json',
  'pnpm-lock.yaml',
  'tsconfig.base.json',
];
const NOT_INPUTS = /^(node_modules|dist|test|coverage|\.turbo|tsup\.config\.bundled_.*)$/;

/**
 * The name, size and time of change of each file at or under a path.
 * @param {string} path
 * @returns {string}
 */
function fingerprint(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return '';
  if (!stats.isDirectory()) return `${path} ${stats.size} ${stats.mtimeMs}\n`;
  const names = readdirSync(path).filter((name) => !NOT_INPUTS.test(name));
  return names.map((name) => fingerprint(join(path, name))).join('');
}

const sources = () => [`${thisNode}\n`, ...INPUTS.map((path) => fingerprint(join(root, path)))].join('');
const output = () => fingerprint(join(root, 'apps/cli/dist'));

/**
 * Builds an app. It bundles the packages' sources, so they need no build.
 * @param {string} name
 */
export function buildApp(name) {
  if (runTool('tsup', ['--silent'], { ...onStandardError, cwd: join(root, 'apps', name) }) !== 0) {
    throw new SetUpError(`apps/${name} could not be built; the cause is shown above.`);
  }
}

/** Builds the web page, also from the packages' sources. */
export function buildPage() {
  console.error('Building the page.');
  if (runTool('vite', ['build', '--logLevel', 'warn'], { ...onStandardError, cwd: page }) !== 0) {
    throw new SetUpError('apps/web could not be built; the cause is shown above.');
  }
}

/** Builds the command if anything changed. */
export function buildCommand() {
  const before = sources();
  if (readIfPresent(stamp) === before + output()) return;
  console.error('Building logvol.');
  buildApp('cli');
  writeFileSync(stamp, before + output());
}

/** Builds the root package, `logvol`, if anything changed. An install from git asks twice. */
export function buildRoot() {
  const rootStamp = join(root, 'node_modules/.built-root');
  const before = sources() + fingerprint(join(root, 'tooling/release'));
  const built = () => fingerprint(join(root, 'dist'));
  if (readIfPresent(rootStamp) === before + built()) return;
  console.error('Building the package logvol.');
  if (runTool('tsx', ['tooling/release/build-root.ts'], onStandardError) !== 0) {
    throw new SetUpError('The package logvol could not be built; the cause is shown above.');
  }
  writeFileSync(rootStamp, before + built());
}

/**
 * @param {string[]} tasks
 * @param {string[]} args more arguments for turbo, which may leave the command out
 */
function turbo(tasks, args) {
  const before = sources();
  const flags = ['--concurrency=2', '--output-logs=errors-only', '--ui=stream'];
  if (runTool('turbo', ['run', ...tasks, ...flags, ...args], onStandardError) !== 0) {
    throw new SetUpError('The build failed; the cause is shown above.');
  }
  if (args.length === 0) writeFileSync(stamp, before + output());
}

/** Builds the apps, which is all that the tests need. */
export const buildApps = () => turbo(['build'], []);

/**
 * Builds every package and app.
 * @param {string[]} [args] more arguments for turbo
 */
export const buildAll = (args = []) => turbo(['build:packages', 'build'], args);
