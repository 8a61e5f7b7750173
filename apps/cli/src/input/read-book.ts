import { readBook as readBookFiles, type BookReading } from '@logvol/toolkit';
import { pick, type Flags } from '../command';
import { seriesOptions } from '../flags/data';
import { isSameFile } from '../system/is-same-file';
import { readInput, readInputs } from './read-input';

/** The positions of --positions, with the prices that they use from the FILEs. A pattern may match the positions file too. */
export async function readBook(flags: Flags, files: readonly string[]): Promise<BookReading> {
  const path = flags.positions as string;
  const prices = files.filter((file) => file !== path && !isSameFile(file, path));
  // One workbook may hold both.
  return readBookFiles(await readInput(path), readInputs(prices.length > 0 ? prices : files), {
    ...seriesOptions(flags),
    ...pick(flags, { holidays: true }),
  });
}
