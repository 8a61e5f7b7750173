import {
  formatInspection,
  inspectSeries,
  readTable,
  selectSeries,
  type CsvColumn,
  type SeriesSet,
} from '@logvol/toolkit';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { seriesOptions } from '../flags/data';
import { planOutput, show } from '../output';
import { readInput } from '../input/read-input';

export async function inspect(flags: Flags, [file]: readonly string[]): Promise<ExitCode> {
  const output = planOutput(flags, [file]);
  const options = seriesOptions(flags);
  const { name, content } = await readInput(file);
  const table = await readTable(content, { name, ...options });
  const result = inspectSeries(table, options);

  await show(output, {
    result,
    text: () => formatInspection(result, { warnings: false }),
    columns: () => seriesColumns(selectSeries(table, options)),
  });
  return exitCode.success;
}

function seriesColumns({ dates, kind, series: [{ prices, returns }] }: SeriesSet): CsvColumn[] {
  return [
    ...(dates ? [{ name: 'date', values: dates }] : []),
    ...(prices ? [{ name: 'price', values: prices }] : []),
    { name: kind === 'levels' ? 'level' : 'return', values: returns },
  ];
}
