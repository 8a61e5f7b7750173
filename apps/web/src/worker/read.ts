import { example, LogvolError, readTable, selectSeries, type SeriesSet, type Table } from '@logvol/toolkit';
import type { ModelInputs } from '@logvol/toolkit/internal';
import type { Reading, Request, Source, Watch } from './types';

const PREVIEW_ROWS = 8;

let lastTable: { key: string; table: Table } | undefined;
let lastSet: { key: string; set: SeriesSet } | undefined;

async function contentOf({ name, content }: Source): Promise<Uint8Array | string> {
  if (!content) return example(name.replace('example:', '')).csv;
  try {
    return new Uint8Array(await content.arrayBuffer());
  } catch {
    const message = `Cannot read ${name}: it has changed or moved, is a folder, or is too large. Choose the file again.`;
    throw new LogvolError('unreadable-file', message);
  }
}

async function tableOf({ source, read }: Request, { signal, onProgress }: Watch): Promise<Table> {
  const { separator, encoding, header, sheet } = read;
  const format = { separator, encoding, header, sheet };
  const key = JSON.stringify([source.id, format]);
  if (lastTable?.key === key) return lastTable.table;
  const table = await readTable(await contentOf(source), {
    name: source.name,
    ...format,
    signal,
    onProgress,
  });
  lastTable = { key, table };
  return table;
}

function describeTable(table: Table): Reading {
  const { columns, rows, choices, warnings } = table;
  const preview = Array.from({ length: Math.min(rows, PREVIEW_ROWS) }, (_, row) =>
    columns.map((_, column) => table.cell(row, column)),
  );
  return { columns, rows, preview, choices, warnings };
}

function describeSet({ series, kind, transform, dates, choices, warnings }: SeriesSet): Partial<Reading> {
  const names = series.map(({ name }) => name);
  const span = dates && ([dates[0], dates[dates.length - 1]] as const);
  return { choices, warnings, series: { names, kind, transform, length: series[0].returns.length, span } };
}

/**
 * The series of a request, with what its models read beside it. The last table and selection are kept, so a change of model reads
 * nothing. The page hears of the table even if no series can be taken from it, since that is what the user mends.
 */
export async function readSet(request: Request, inputs: ModelInputs, watch: Watch): Promise<SeriesSet> {
  const table = await tableOf(request, watch);
  const key = JSON.stringify([request.source.id, request.read, inputs]);
  try {
    if (lastSet?.key !== key) lastSet = { key, set: selectSeries(table, { ...request.read, ...inputs }) };
  } catch (error) {
    watch.onReading(describeTable(table));
    throw error;
  }
  watch.onReading({ ...describeTable(table), ...describeSet(lastSet.set) });
  return lastSet.set;
}
