import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './manifest.ts';

/** The text of each changeset that no version holds yet. */
export function pendingNotes(): string[] {
  const folder = join(root, '.changeset');
  return readdirSync(folder)
    .filter((file) => file.endsWith('.md') && file !== 'README.md')
    .map((file) =>
      readFileSync(join(folder, file), 'utf8')
        .replace(/^---.*?---/s, '')
        .trim(),
    );
}
