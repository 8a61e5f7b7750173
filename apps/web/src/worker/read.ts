import {
  LogvolError,
  readTable,
  selectRegressors,
  selectSeries,
  simulatedBars,
  type SeriesSet,
  type Table,
} from '@logvol/toolkit';
import type { ModelInputs } from '@logvol/toolkit/internal';
import { savedText } from './saved-text';
import type { Reading, Request, Source, Watch } from './types';

const PREVIEW_ROWS = 8;
const MOST_FILTER_VALUES = 1000;

let lastTable: { key: string; table: Table } | undefined;
let lastSet: { key: string; set: SeriesSet } | undefined;

export async function contentOf({ name, content }: Source): Promise<Uint8Array | string> {
  if (!content && name === 'example:simulated-bars') return simulatedBars().csv;
  if (!content) return (await import('./examples')).example(name.replace('example:', '')).csv;
  try {
    return new Uint8Array(await content.arrayBuffer());
  } catch {
    const message = `Cannot read ${name}: it has changed or moved, is a folder, or is too large. Choose the file again.`;
    throw new LogvolError('unreadable-file', message);
  }
}

const textIfSaved = (content: Uint8Array | string): string | undefined =>
  typeof content === 'string' ? undefined : savedText(content);

export const isSavedModel = async (source: Source): Promise<boolean> =>
  textIfSaved(await contentOf(source)) !== undefined;

/** A saved model is JSON with lists of numbers, which must not pass for a series. */
async function refuseSaved(name: string, text: string): Promise<never> {
  await (await import('./models')).loadSaved(name, text);
  const message = `${name} is a saved model, which can forecast but holds no series. Open the file of its data.`;
  throw new LogvolError('unreadable-file', message);
}

async function tableOf({ source, read }: Request, { signal, onProgress }: Watch): Promise<Table> {
  const { separator, encoding, header, sheet } = read;
  const format = { separator, encoding, header, sheet };
  const key = JSON.stringify([source.id, format]);
  if (lastTable?.key === key) return lastTable.table;
  const content = await contentOf(source);
  const saved = textIfSaved(content);
  if (saved !== undefined) return refuseSaved(source.name, saved);
  const table = await readTable(content, {
    name: source.name,
    ...format,
    signal,
    onProgress,
  });
  lastTable = { key, table };
  return table;
}

export async function hasColumns(source: Source, names: readonly string[], watch: Watch): Promise<boolean> {
  // A file that cannot be read has none.
  const table = await tableOf({ source, read: {} }, watch).catch(() => undefined);
  return names.every((name) => table?.columns.includes(name));
}

/** The `future` of a forecast. The forecast names any of the model's regressors that it lacks. */
export async function futureOf(
  text: string,
  regressors: readonly string[],
  zone?: string,
): Promise<Pick<SeriesSet, 'dates' | 'x' | 'warnings'>> {
  try {
    const table = await readTable(text, { name: 'the future values' });
    const names = table.columns.map((name) => name.toLowerCase());
    return selectRegressors(table, {
      x: regressors.filter((name) => names.includes(name.toLowerCase())),
      zone,
    });
  } catch (error) {
    if (!(error instanceof LogvolError)) throw error;
    throw new LogvolError(error.code, error, { option: 'future' });
  }
}

function filterValuesOf(table: Table, where: object = {}): string[] | undefined {
  const [name] = Object.keys(where);
  const column = table.columns.includes(name) ? table.columns.indexOf(name) : Number(name) - 1;
  if (!(column >= 0 && column < table.columns.length)) return undefined;
  const values = new Set<string>();
  for (let row = 0; row < table.rows; row++)
    if (values.add(table.cell(row, column)).size > MOST_FILTER_VALUES) return undefined;
  values.delete('');
  return [...values].sort(new Intl.Collator('en', { numeric: true }).compare);
}

function describeTable(table: Table, { read }: Request): Reading {
  const { columns, rows, choices, warnings } = table;
  const preview = Array.from({ length: Math.min(rows, PREVIEW_ROWS) }, (_, row) =>
    columns.map((_, column) => table.cell(row, column)),
  );
  return { columns, rows, preview, choices, warnings, filterValues: filterValuesOf(table, read.where) };
}

function describeSet({ series, kind, transform, dates, choices, warnings }: SeriesSet): Partial<Reading> {
  const names = series.map(({ name }) => name);
  const span = dates && ([dates[0], dates[dates.length - 1]] as const);
  return { choices, warnings, series: { names, kind, transform, length: series[0].returns.length, span } };
}

/**
 * The series of a request, with what its models read beside it. The last table and selection are kept, so a change of model reads
 * nothing. The page hears of the table even if no series can be taken from it, since that is what the user fixes.
 */
export async function readSet(request: Request, inputs: ModelInputs, watch: Watch): Promise<SeriesSet> {
  const table = await tableOf(request, watch);
  const key = JSON.stringify([
    request.source.id,
    request.read,
    request.holidays,
    request.held?.origin,
    inputs,
  ]);
  try {
    const holidays = request.holidays
      ? await (await import('./holidays')).holidaysOf(request.holidays)
      : request.held?.saved?.holidays;
    if (lastSet?.key !== key)
      lastSet = { key, set: selectSeries(table, { ...request.read, ...inputs, holidays }) };
  } catch (error) {
    watch.onReading(describeTable(table, request));
    throw error;
  }
  watch.onReading({ ...describeTable(table, request), ...describeSet(lastSet.set) });
  return lastSet.set;
}
