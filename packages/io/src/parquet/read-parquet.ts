import { LogvolError } from '@logvol/core';
import type { FileMetaData, SchemaElement, SchemaTree } from 'hyparquet';
import { damaged } from '../archive/feed';
import type { Sheet } from '../grid';
import { checkLimit } from '../limits';
import { pause } from '../pause';
import type { ReadOptions } from '../types';
import { checkPages } from './check-pages';
import { loadCodecs } from './codecs';
import { columnText, parsers, type ColumnText } from './column-text';
import { frameNotes } from './frame-notes';

const unnamedIndex = /^__index_level_\d+__$/;

/** Refuses a file by what its footer declares, before anything is unpacked. */
function checkSize(metadata: FileMetaData, columns: number, file: string): { rows: number; bytes: number } {
  const groups = metadata.row_groups;
  const rows = groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  const chunks = groups.flatMap((group) => group.columns);
  const bytes = chunks.reduce((sum, chunk) => sum + Number(chunk.meta_data?.total_uncompressed_size), 0);
  if (rows !== Number(metadata.num_rows) || !(bytes >= 0)) throw damaged(file);
  checkLimit(file, 'rows', rows);
  checkLimit(file, 'columns', columns);
  checkLimit(file, 'cells', rows * columns);
  checkLimit(`${file}, unpacked,`, 'bytes', bytes);
  if (rows === 0)
    throw new LogvolError('unreadable-file', `${file} has no rows. Check that the export holds values.`);
  return { rows, bytes };
}

/** hyparquet knows dates and decimals by their older annotation alone, which a writer may leave out. */
function annotate(element: SchemaElement): void {
  const logical = element.logical_type;
  if (logical?.type === 'DATE') element.converted_type = 'DATE';
  if (logical?.type === 'DECIMAL')
    Object.assign(element, { converted_type: 'DECIMAL', scale: logical.scale });
}

/** pandas writes a name of several levels as a tuple, such as `('Close', 'SPY')`. */
function columnName(name: string, position: number): string {
  if (unnamedIndex.test(name) || name.trim() === '') return `column ${position + 1}`;
  const levels = /^\('(.*)'\)$/.exec(name)?.[1].split("', '");
  return (levels?.join(' ') ?? name).trim();
}

const isFlat = ({ children, element }: SchemaTree): boolean =>
  children.length === 0 && element.repetition_type !== 'REPEATED';

async function readColumns(bytes: Uint8Array, file: string, options: ReadOptions): Promise<Sheet> {
  const { parquetMetadata, parquetRead, parquetSchema } = await import('hyparquet');
  const slice = (start: number, end?: number): ArrayBuffer => bytes.slice(start, end).buffer;
  const metadata = parquetMetadata(bytes, { geoparquet: false });
  metadata.schema.forEach(annotate);
  const noteOf = frameNotes(metadata);
  const all = parquetSchema(metadata).children.map((tree) => ({ ...tree, note: noteOf(tree.element.name) }));
  const size = checkSize(metadata, all.length, file);
  const codecs = metadata.row_groups.flatMap(({ columns }) =>
    columns.flatMap(({ meta_data: chunk }) => (chunk ? [chunk.codec] : [])),
  );
  const compressors = await loadCodecs(codecs, size.bytes, file);
  // pandas stores its index last, and shows it first.
  const columns = all.sort((a, b) => Number(b.note.isIndex) - Number(a.note.isIndex));

  const read = async ({ name }: SchemaElement): Promise<unknown[]> => {
    await checkPages(bytes, metadata, name);
    const values = new Array<unknown>(size.rows);
    let filled = 0;
    await parquetRead({
      file: { byteLength: bytes.length, slice },
      metadata,
      compressors,
      parsers,
      columns: [name],
      onChunk: ({ columnData, rowStart }) => {
        filled += columnData.length;
        if (filled <= size.rows)
          for (let i = 0; i < columnData.length; i++) values[rowStart + i] = columnData[i];
      },
    });
    // A missing value is null. An undefined one points outside its dictionary.
    if (filled !== size.rows || values.includes(undefined)) throw damaged(file);
    return values;
  };
  const texts: ColumnText[] = [];
  for (const [i, column] of columns.entries()) {
    const { element, note } = column;
    texts.push(
      isFlat(column) ? await columnText(await read(element), element, note) : () => '#not a single value',
    );
    if (i % Math.ceil(200_000 / size.rows) === 0) await pause(options, i, columns.length);
  }
  return {
    grid: {
      rows: size.rows,
      width: () => texts.length,
      cell: (row, column) => texts[column]?.(row) ?? '',
      cells: (row) => texts.map((text) => text(row)),
      line: (row) => row + 1,
    },
    names: columns.map(({ element }, i) => columnName(element.name, i)),
    choices: [],
    usualDecimal: '.',
    unit: 'row',
  };
}

/** The table of a Parquet file. */
export async function readParquet(bytes: Uint8Array, file: string, options: ReadOptions): Promise<Sheet> {
  // A library that fails to load is no fault of the file.
  await import('hyparquet');
  try {
    return await readColumns(bytes, file, options);
  } catch (error) {
    options.signal?.throwIfAborted();
    throw error instanceof LogvolError && error.code !== 'invalid-option' ? error : damaged(file);
  }
}
