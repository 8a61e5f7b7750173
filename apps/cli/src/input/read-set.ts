import { LogvolError } from '@logvol/core';
import {
  readFiles,
  readSeries,
  type NamedFile,
  type ReadOptions,
  type SeriesOptions,
  type SeriesSet,
} from '@logvol/toolkit';
import { readInputs } from './read-input';

/** Reads the FILEs once, since standard input cannot be read again, and answers a way to pick series from them. */
export async function seriesReader(
  files: readonly string[],
): Promise<(options: ReadOptions & SeriesOptions) => Promise<SeriesSet>> {
  const inputs: NamedFile[] = [];
  for await (const input of readInputs(files)) inputs.push(input);
  if (inputs.length > 1) return (options) => readFiles(inputs, options);
  const [{ name, content }] = inputs;
  return (options) =>
    readSeries(content, { name, ...options }).catch((error: unknown) => {
      // The names may be the labels of a long table. If they are not, the first error says more.
      const namesSeveral = [options.column ?? []].flat().join().includes(',') || options.column === 'all';
      const isOfColumn =
        error instanceof LogvolError && ['unknown-column', 'duplicate-date'].includes(error.code);
      if (!namesSeveral || !isOfColumn) throw error;
      return readFiles(inputs, options).catch(() => Promise.reject(error));
    });
}
