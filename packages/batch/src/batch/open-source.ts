import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { LogvolError } from '@logvol/core';
import { listSeries, readTable, type ListedSeries } from '@logvol/toolkit';
import { failureOf, type Failure } from '../outcome';
import { onFile } from './file-error';
import type { Source } from './sources';
import type { Plan } from './types';

export interface OpenSource {
  readonly name: string;
  /** Of the file's bytes; empty if they cannot be read. */
  readonly digest: string;
  /** A file that cannot be read counts as one series, which fails. */
  readonly series: readonly ListedSeries[] | readonly [Failure];
}

/** The reader's own limit, applied before the bytes are held in memory. */
const mostBytes = 500_000_000;

/** The file that this thread opened last. A thread serves one batch, so the plan is always the same. */
let last: OpenSource | undefined;

function bytesOf({ name, content }: Source): Uint8Array {
  if (content) return new Uint8Array(content);
  return onFile('read', name, () => {
    const stats = statSync(name);
    if (!stats.isFile()) throw new LogvolError('unreadable-file', `"${name}" is not a file. Name a file.`);
    if (stats.size > mostBytes) throw new LogvolError('too-large', `"${name}" is over 500 MB. Split it.`);
    return readFileSync(name);
  });
}

/** Lists the series of a file. With the digest of the file opened last, that is not read again. */
export async function openSource(
  source: Source,
  { read, models }: Plan,
  known?: string,
): Promise<OpenSource> {
  const { name } = source;
  if (last?.name === name && last.digest === known) return last;
  last = undefined;
  let digest = '';
  try {
    const bytes = bytesOf(source);
    digest = createHash('sha256').update(bytes).digest('base64');
    const table = await readTable(source.isText ? new TextDecoder().decode(bytes) : bytes, { ...read, name });
    last = {
      name,
      digest,
      series: listSeries(table, {
        ...read,
        x: models.flatMap(({ columns }) => columns),
        measures: models.flatMap(({ measures = [] }) => measures),
      }),
    };
  } catch (thrown) {
    last = { name, digest, series: [failureOf(thrown)] };
  }
  return last;
}
