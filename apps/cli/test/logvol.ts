import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { onThread } from '../../../tooling/config/on-thread';

export const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));

const listOf = (args) => (typeof args === 'string' ? args.split(' ') : args);
const outcomeOf = ({ status, stdout, stderr }) => ({
  status,
  stdout,
  stderr,
  json: () => JSON.parse(stdout),
});

/** Runs the built command as users do. The arguments are a list, or text that is split at its blanks. */
export function logvolProcess(args, options = {}) {
  return outcomeOf(spawnSync(process.execPath, [main, ...listOf(args)], { encoding: 'utf8', ...options }));
}

/**
 * The same on a shared thread, which is quicker. A run still gets a process if it has options other than `cwd` and
 * `input`, a plug-in, which stays loaded, or a queue, whose connections must let the process end.
 */
export function logvol(args, options = {}) {
  const list = listOf(args);
  const needsProcess =
    Object.keys(options).some((name) => name !== 'cwd' && name !== 'input') ||
    list.some((word) => /^--(plugin|queue)/.test(word));
  return needsProcess ? logvolProcess(list, options) : outcomeOf(onThread(main, list, options));
}

/** An empty folder that lasts for one test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'logvol-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
