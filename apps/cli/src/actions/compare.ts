import { runOnThreads } from '@logvol/batch';
import { formatComparison, jobData, loadModel, readSeries, type CompareJob } from '@logvol/toolkit';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { seriesOptions } from '../flags/data';
import { chosenModel } from '../flags/model';
import { planOutput, show } from '../output';
import { csvColumns, defaultField } from '@logvol/toolkit/internal';
import { readInput } from '../input/read-input';
import { showProgress } from '../system/show-progress';

export async function compare(flags: Flags, [file]: readonly string[]): Promise<ExitCode> {
  const output = planOutput(flags, [file]);
  const { options } = chosenModel(flags);
  const field = flags.model as CompareJob['field'];
  const { window, refit } = flags as Pick<CompareJob, 'window' | 'refit'>;
  const models = await Promise.all(
    (field ?? defaultField(Infinity, options)).map((entry) =>
      loadModel(entry.model, { ...options, ...entry.options }),
    ),
  );

  const { name, content } = await readInput(file);
  const x = [...new Set(models.flatMap(({ columns }) => columns))];
  const data = jobData(await readSeries(content, { name, ...seriesOptions(flags), x }));
  const {
    table = {},
    view,
    ...result
  } = await runOnThreads(
    {
      command: 'compare',
      data,
      field,
      options,
      window,
      refit,
      table: output.table !== undefined,
      view: output.report !== undefined,
    },
    {
      threads: flags.threads as number | undefined,
      onProgress: process.stderr.isTTY ? showProgress('Comparing') : undefined,
    },
  );

  await show(output, {
    result,
    text: (worded) => formatComparison(worded, { warnings: false }),
    columns: () => csvColumns(table),
    view,
  });
  const converged = result.models.every(({ inSample }) => inSample?.converged !== false);
  return converged ? exitCode.success : exitCode.notConverged;
}
