import { readTable } from './read-table';
import { selectSeries } from './select-series';
import { checkOptions } from './series/check-options';
import type { ReadOptions, SeriesOptions, SeriesSet } from './types';

/** Reads a file's bytes or text, and picks series from it: `readTable`, then `selectSeries`. */
export async function readSeries(
  input: Uint8Array | string,
  given: ReadOptions & SeriesOptions = {},
): Promise<SeriesSet> {
  const options = checkOptions(given, 'readSeries');
  const table = await readTable(input, options);
  const set = selectSeries(table, options);
  return { ...set, warnings: [...new Set([...table.warnings, ...set.warnings])] };
}
