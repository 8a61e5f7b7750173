import * as fs from 'node:fs';
import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { earlierLines, noCounts, type Counts } from './earlier-lines';
import { onFile } from './file-error';
import { refuse } from './plan';
import { requireSameRun, writeRecord, type RunRecord } from './run-record';
import type { BatchOptions } from './types';

/** Where lines go, and what is there already. */
export interface Results {
  readonly counts: Counts;
  /** How many of the earlier lines warn of their prices. */
  readonly suspect?: number;
  readonly done: number;
  write(lines: string): unknown;
  close(): void;
}

interface Run {
  readonly record: RunRecord;
  readonly header: string;
  readonly total: number;
}

const statOf = (path: string): fs.Stats | undefined =>
  onFile('write', path, () => fs.statSync(path, { throwIfNoEntry: false }));

/** Throws if the run would replace results unasked, or asks for what its output cannot do. */
export function checkOutput({ output, resume, overwrite }: BatchOptions): void {
  if (typeof output !== 'string' && typeof output !== 'function')
    refuse('output', 'There is no output. Give a path, or a function that takes the lines.');
  if (resume && overwrite)
    refuse(
      'resume',
      say`${named('resume')} keeps the results and ${named('overwrite')} replaces them. Give one.`,
    );
  const stats = typeof output === 'string' ? statOf(output) : undefined;
  if (typeof output !== 'string' || stats?.isFile() === false) {
    const option = resume ? 'resume' : overwrite ? 'overwrite' : undefined;
    if (option)
      refuse(option, say`${named(option)} needs a file of results. Name one with ${named('output')}.`);
  } else if (stats && stats.size > 0 && !resume && !overwrite) {
    refuse(
      'output',
      say`"${output}" exists. Add ${named('resume')} to finish it or ${named('overwrite')} to replace it, or
        name another file.`,
    );
  }
}

/** Lines are only ever added, so whenever the process dies the file is the beginning of the finished one. */
function openFile(path: string, resume: boolean, { record, header, total }: Run): Results {
  const descriptor = fs.openSync(path, fs.constants.O_RDWR | fs.constants.O_CREAT);
  try {
    const isBegun = resume && fs.fstatSync(descriptor).size > 0;
    if (isBegun) requireSameRun(path, record);
    const earlier = isBegun
      ? earlierLines(descriptor, { path, header, total })
      : { counts: noCounts(), done: 0, bytes: 0 };
    let size = earlier.bytes;
    // The old lines go before the old record does, so that no record ever vouches for the lines of another run.
    fs.ftruncateSync(descriptor, size);
    fs.fsyncSync(descriptor);
    if (!isBegun) writeRecord(path, record);

    const append = (lines: string): void => {
      if (fs.fstatSync(descriptor).size !== size) {
        const message = say`Another process is writing to "${path}". Let it end, and then add
          ${named('resume')}.`;
        throw new LogvolError('unwritable-file', message, { option: 'output' });
      }
      const bytes = Buffer.from(lines);
      for (let at = 0; at < bytes.length;)
        at += fs.writeSync(descriptor, bytes, at, bytes.length - at, size + at);
      size += bytes.length;
    };
    if (size === 0) append(header);
    const close = (): void => {
      try {
        fs.fsyncSync(descriptor);
      } finally {
        fs.closeSync(descriptor);
      }
    };
    return {
      ...earlier,
      write: (lines) => onFile('write', path, () => append(lines)),
      close: () => onFile('write', path, close),
    };
  } catch (error) {
    fs.closeSync(descriptor);
    throw error;
  }
}

/** A pipe or a device, which keeps nothing to resume from. */
function openDevice(path: string): Pick<Results, 'write' | 'close'> {
  const descriptor = onFile('write', path, () => fs.openSync(path, 'w'));
  return {
    write: (lines) => onFile('write', path, () => fs.writeFileSync(descriptor, lines)),
    close: () => fs.closeSync(descriptor),
  };
}

export async function openResults(options: BatchOptions, run: Run): Promise<Results> {
  checkOutput(options);
  const { output, resume = false } = options;
  if (typeof output === 'string' && statOf(output)?.isFile() !== false)
    return onFile('write', output, () => openFile(output, resume, run));
  const stream = typeof output === 'string' ? openDevice(output) : { write: output, close: () => undefined };
  if (run.header !== '') await stream.write(run.header);
  return { counts: noCounts(), done: 0, ...stream };
}
