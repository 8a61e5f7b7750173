import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));

/** Runs the built command. The arguments are a list, or text that is split at its blanks. */
export function logvol(args, options = {}) {
  const list = typeof args === 'string' ? args.split(' ') : args;
  const { status, stdout, stderr } = spawnSync(process.execPath, [main, ...list], {
    encoding: 'utf8',
    ...options,
  });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** An empty folder that lasts for one test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'logvol-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
