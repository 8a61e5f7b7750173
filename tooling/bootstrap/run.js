import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @typedef {import('node:child_process').SpawnSyncOptions} SpawnOptions */

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The command's code cache serves only the Node that built it, so another Node builds again. */
export const thisNode = `${process.version} ${process.platform} ${process.arch} ${process.execPath}`;

/** A failed step whose own output has been shown, so a stack trace would add nothing. */
export class SetUpError extends Error {}

/**
 * Set-up leaves the user's standard input unread and standard output clean.
 * @type {SpawnOptions}
 */
export const onStandardError = { stdio: ['ignore', 2, 2] };

/**
 * @param {string} path
 * @returns {string | null} null if there is no such file
 */
export function readIfPresent(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code === 'ENOENT') return null;
    throw error;
  }
}

/**
 * @param {string} program
 * @param {string[]} args
 * @param {SpawnOptions} [options]
 * @returns {number} the exit code
 */
export function run(program, args, options = {}) {
  const env = {
    ...process.env,
    PATH: [join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter),
    LOGVOL_BUILT_BY: thisNode, // turbo.json keys the apps' builds on it
    TURBO_TELEMETRY_DISABLED: '1',
    TURBO_NO_UPDATE_NOTIFIER: '1',
  };
  const { status, error } = spawnSync(program, args, { cwd: root, env, stdio: 'inherit', ...options });
  if (error) throw new SetUpError(`Could not run ${program}: ${error.message}`);
  return status ?? 1;
}

/**
 * Runs an installed package's command with Node and no shell, so that arguments arrive as they were typed.
 * @param {string} name
 * @param {string[]} args
 * @param {SpawnOptions} [options]
 * @returns {number} the exit code
 */
export function runTool(name, args, options) {
  const folder = join(root, 'node_modules', name);
  const manifest = readIfPresent(join(folder, 'package.json'));
  if (manifest === null) throw new SetUpError(`${name} is not installed. Delete node_modules and try again.`);
  const { bin } = JSON.parse(manifest);
  return run(
    process.execPath,
    [join(folder, typeof bin === 'string' ? bin : (bin[name] ?? Object.values(bin)[0])), ...args],
    options,
  );
}
