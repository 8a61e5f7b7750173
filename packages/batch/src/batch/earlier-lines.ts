import { named, say } from '@logvol/core/internal/options';
import { readSync } from 'node:fs';
import { countSuspect } from './count-suspect';
import { statusOn } from './line';
import { refuse } from './plan';
import type { BatchStatus } from './types';

export type Counts = Record<BatchStatus, number>;

export const noCounts = (): Counts => ({ ok: 0, 'not-converged': 0, failed: 0, fault: 0 });

/** The lines that have their line end, with it. */
function* wholeLines(descriptor: number): Generator<Buffer> {
  const block = Buffer.alloc(1 << 18);
  let rest = Buffer.alloc(0);
  for (let at = 0, size; (size = readSync(descriptor, block, 0, block.length, at)) > 0; at += size) {
    rest = Buffer.concat([rest, block.subarray(0, size)]);
    for (let end; (end = rest.indexOf('\n') + 1) > 0; rest = rest.subarray(end)) yield rest.subarray(0, end);
  }
}

/** What an earlier run finished, and the bytes that this takes. A torn last line is not counted. */
export function earlierLines(
  descriptor: number,
  { path, header, total }: { path: string; header: string; total: number },
): { counts: Counts; suspect: number; done: number; bytes: number } {
  const counts = noCounts();
  let [suspect, done, bytes, number] = [0, 0, 0, 0];
  for (const line of wholeLines(descriptor)) {
    const text = line.toString();
    const isHeader = ++number === 1 && header !== '';
    const status = isHeader ? undefined : statusOn(text, ++done);
    if (isHeader ? text !== header : status === undefined || done > total) {
      refuse(
        'resume',
        say`Cannot resume "${path}": line ${number} is not as it was written. Delete it and all after it, or
          start again with ${named('overwrite')}.`,
      );
    }
    if (status) counts[status]++;
    suspect += countSuspect(text);
    bytes += line.length;
  }
  return { counts, suspect, done, bytes };
}
