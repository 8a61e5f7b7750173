import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

test('a program compiles with data in every form and against the contracts, and not with a misspelt parameter', () => {
  const compiler = path('../../../node_modules/typescript-native/bin/tsc');
  const run = spawnSync(process.execPath, [compiler, '-p', path('types')], { encoding: 'utf8' });
  expect(run.stdout + run.stderr).toBe('');
  expect(run.status).toBe(0);
});
