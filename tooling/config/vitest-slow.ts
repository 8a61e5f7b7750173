import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import all from './vitest.ts';

const within = (folder: string, recursive = false): string[] =>
  existsSync(folder)
    ? readdirSync(folder, { recursive, encoding: 'utf8' }).map((name) => `${folder}/${name}`)
    : [];

/** For `npm run test:slow`: only the files that name the tag are loaded. */
const include = ['packages', 'apps', 'tooling']
  .flatMap((group) => within(group))
  .flatMap((member) => within(`${member}/test`, true))
  .filter(
    (file) => file.endsWith('.test.ts') && /['"]slow['"]|@module-tag slow/.test(readFileSync(file, 'utf8')),
  )
  .map((file) => file.replaceAll('\\', '/'));

export default defineConfig({ ...all, test: { ...all.test, include } });
