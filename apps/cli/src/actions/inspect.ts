import {
  formatInspection,
  inspectSeries,
  readFiles,
  readTable,
  selectSeries,
  type CsvColumn,
  type NamedFile,
  type SeriesSet,
} from '@logvol/toolkit';
import { inspectFiles, printable } from '@logvol/toolkit/internal';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { seriesOptions } from '../flags/data';
import { planOutput, show } from '../output';
import { readInput, readInputs } from '../input/read-input';

/** Each series in its own file. The table is of their returns on the joined dates. */
async function inspectSeveral(flags: Flags, files: readonly string[]): Promise<ExitCode> {
  const output = planOutput(flags, files);
  const options = seriesOptions(flags);
  const inputs: NamedFile[] = [];
  for await (const input of readInputs(files)) inputs.push(input);
  const series = await inspectFiles(inputs, options);
  const joined = output.table === undefined ? null : await readFiles(inputs, options);
  const warnings = joined?.warnings ?? [...new Set(series.flatMap((own) => own.warnings))];
  await show(output, {
    result: { series, warnings },
    text: () =>
      series
        .map((own) => `Series ${printable(own.name)}: ${formatInspection(own, { warnings: false })}`)
        .join('\n'),
    columns: () => [
      { name: 'date', values: joined?.dates ?? [] },
      ...(joined?.series ?? []).map(({ name, returns }) => ({ name, values: returns })),
    ],
  });
  return exitCode.success;
}

export async function inspect(flags: Flags, files: readonly string[]): Promise<ExitCode> {
  if (files.length > 1) return inspectSeveral(flags, files);
  const output = planOutput(flags, files);
  const options = seriesOptions(flags);
  const { name, content } = await readInput(files[0]);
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
