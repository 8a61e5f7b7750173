import { inspectSeries } from '../inspect-series';
import { checkOptions } from '../series/check-options';
import type { Files, Inspection, ReadOptions, SeriesOptions, Table } from '../types';
import { chooseSeries } from './choose-series';
import { eachTable } from './each-table';

/** How each series that `readFiles` would join is understood in its own file, with the name that it goes by. */
export async function inspectFiles(
  files: Files,
  given: ReadOptions & SeriesOptions,
): Promise<(Inspection & { readonly name: string })[]> {
  const options = checkOptions(given, 'readFiles');
  const tables: Table[] = [];
  for await (const table of eachTable('inspectFiles', files, options)) tables.push(table);
  const { series, reason } = chooseSeries(tables, options);
  return series.map(({ name, table, column }) => {
    const found = inspectSeries(table, { ...options, where: undefined, column: column() + 1 });
    const choices = found.choices.map((choice) =>
      choice.option === 'column' ? { ...choice, reason } : choice,
    );
    return { name, ...found, choices };
  });
}
