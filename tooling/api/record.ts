import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { structuredPatch } from 'diff';

/** The text of each file of the record, by its name. */
export type Files = ReadonlyMap<string, string>;

const howToAnnounce = `If the change is meant, announce it:
  1. Run "npm run api:update", and commit tooling/api/record.
  2. Run "npm run changeset", and say what users will see.
What was released may be added to, but not removed or changed: see docs/contributing.md.`;

function readRecord(folder: string): Files {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => !name.startsWith('.')) : [];
  return new Map(
    names.map((name) => [name, readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n')]),
  );
}

function difference(name: string, recorded: string | undefined, current: string | undefined): string {
  if (recorded === undefined) return `${name} is new.`;
  if (current === undefined) return `${name} is recorded, but what it describes is gone.`;
  const { hunks } = structuredPatch(name, name, recorded, current, '', '', { context: 2 });
  return hunks.map(({ oldStart, lines }) => [`${name}:${oldStart}`, ...lines].join('\n')).join('\n\n');
}

/** What differs from the record and how to announce it, or `null` if nothing does. */
export function checkRecord(folder: string, current: Files): string | null {
  const recorded = readRecord(folder);
  const differences = [...new Set([...recorded.keys(), ...current.keys()])]
    .filter((name) => recorded.get(name) !== current.get(name))
    .map((name) => difference(name, recorded.get(name), current.get(name)));
  if (differences.length === 0) return null;
  const heading = 'The public interface differs from its record (- recorded, + now).';
  return [heading, ...differences, howToAnnounce].join('\n\n');
}

export function writeRecord(folder: string, current: Files): void {
  mkdirSync(folder, { recursive: true });
  for (const name of readRecord(folder).keys()) if (!current.has(name)) rmSync(join(folder, name));
  for (const [name, text] of current) writeFileSync(join(folder, name), text);
}
