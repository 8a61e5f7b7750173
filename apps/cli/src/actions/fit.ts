import { modelById, formatFit, jobData, readSeries, runJob } from '@logvol/toolkit';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { seriesOptions } from '../flags/data';
import { chosenModel } from '../flags/model';
import { columnsOf, planOutput, show } from '../output';
import { readInput } from '../read-input';

export async function fit(flags: Flags, [file]: readonly string[]): Promise<ExitCode> {
  const output = planOutput(flags, [file]);
  const { model, options } = chosenModel(flags);
  const { columns } = modelById(model, options);

  const { name, content } = await readInput(file);
  const data = jobData(await readSeries(content, { name, ...seriesOptions(flags), x: columns }));
  const job = { command: 'fit', model, options, data, table: output.table !== undefined } as const;
  const { table = {}, ...result } = await runJob(job);

  await show(output, {
    result,
    text: () => formatFit(result, { warnings: false }),
    columns: () => columnsOf(table),
  });
  return result.converged ? exitCode.success : exitCode.notConverged;
}
