import { named, say } from '@logvol/core/internal/options';
import { createHash } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { onFile } from './file-error';
import { refuse } from './plan';
import type { Surveyed } from './survey-sources';
import type { Plan } from './types';

/** What a file of results was made from, as digests. It is kept beside that file. */
export type RunRecord = Readonly<Partial<Record<keyof typeof changes, string>>>;

const changes = {
  task: 'the task or its options have',
  models: 'the models have',
  plugins: 'the code of a plug-in has',
  read: 'the options for reading have',
  format: 'the format has',
  names: 'the list of input files has',
  contents: 'the content of an input file has',
};

export const recordPath = (output: string): string => `${output}.run`;

/** The order in which options were given is of no account. */
function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value, sortKeys)).digest('hex');
}

export function recordOf(
  { task, settings, models, read, format }: Plan,
  files: readonly Surveyed[],
): RunRecord {
  const code = models.flatMap(({ plugins = [] }) => plugins);
  return {
    task: digestOf([task, settings]),
    models: digestOf(models.map(({ plugins, ...model }) => model)),
    ...(code.length > 0 && { plugins: digestOf(code) }),
    read: digestOf(read),
    format,
    names: digestOf(files.map(({ name }) => name)),
    contents: digestOf(files.map(({ digest, jobs }) => `${jobs} ${digest}`)),
  };
}

export function writeRecord(output: string, record: RunRecord): void {
  const path = recordPath(output);
  const draft = `${path}.${process.pid}.tmp`;
  onFile('write', path, () => {
    writeFileSync(draft, `${JSON.stringify(record, null, 2)}\n`, { flush: true });
    renameSync(draft, path);
  });
}

/** Throws unless the results in `output` were made from the same input and options. */
export function requireSameRun(output: string, record: RunRecord): void {
  const path = recordPath(output);
  let earlier: Partial<RunRecord>;
  try {
    earlier = { ...(JSON.parse(readFileSync(path, 'utf8')) as object) };
  } catch {
    refuse(
      'resume',
      say`Cannot resume "${output}": its record "${path}" is missing or damaged. Start again with
        ${named('overwrite')}.`,
    );
  }
  const changed = (Object.keys(changes) as (keyof RunRecord)[]).find((key) => earlier[key] !== record[key]);
  if (changed === undefined) return;
  refuse(
    'resume',
    say`Cannot resume "${output}": ${changes[changed]} changed since it was begun. Undo the change, or start
      again with ${named('overwrite')}.`,
  );
}
