import type { LogvolError } from '@logvol/core';
import { invalidOption, wrongArgument } from '@logvol/core/internal/options';
import { filterRows } from '../columns/filter-rows';
import { quote } from '../phrases';
import { readTable } from '../read-table';
import type { Files, NamedFile, ReadOptions, SeriesOptions, Table } from '../types';
import { columnNamed } from './offers';

export const isNamedFile = (file?: NamedFile): boolean =>
  typeof file?.name === 'string' && (typeof file.content === 'string' || ArrayBuffer.isView(file.content));

/** The table of each file in turn, so that only one is held at a time. `where` applies to those that have its columns. */
export async function* eachTable(
  reader: string,
  files: Files,
  { where = {}, ...options }: ReadOptions & SeriesOptions,
): AsyncGenerator<Table> {
  const refusal = (given: unknown): LogvolError =>
    wrongArgument(reader, "a list of files, such as [{ name: 'a.csv', content }]", given);
  if (
    typeof files !== 'object' ||
    files === null ||
    !(Symbol.iterator in files || Symbol.asyncIterator in files)
  )
    throw refusal(files);
  const { separator, encoding, header, sheet, signal, onProgress } = options;
  const unused = new Set(Object.keys(where));
  let last: Table | undefined;
  for await (const file of files) {
    if (!isNamedFile(file)) throw refusal(file);
    const format = { separator, encoding, header, sheet, signal, onProgress };
    const table = (last = await readTable(file.content, { ...format, name: file.name }));
    const own = Object.entries(where).filter(([key]) => columnNamed(table, key) >= 0);
    for (const [key] of own) unused.delete(key);
    yield filterRows(table, Object.fromEntries(own));
  }
  if (last === undefined) throw refusal(files);
  for (const key of unused)
    throw invalidOption('where', `names the column ${quote(key)}, which none of the files has. Correct it.`);
}
