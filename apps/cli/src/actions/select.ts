import { formatSelection, runJob, type SelectJob } from '@logvol/toolkit';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { chosenModel } from '../flags/model';
import { chosenSystem } from '../flags/multivariate';
import { anyInput } from '../input/model-input';
import { planOutput, show } from '../output';
import { csvColumns } from '@logvol/toolkit/internal';
import { showProgress } from '../system/show-progress';

export async function select(flags: Flags, [file]: readonly string[]): Promise<ExitCode> {
  const output = planOutput(flags, [file]);
  const { keep, level, diagnostics, model = 'log-garch' } = flags as Partial<SelectJob>;
  // The model is checked when the file is read, so it needs its method by then.
  const input = await anyInput(model === 'log-garch' ? { method: 'ols', ...flags } : flags, file);
  const search = {
    ...chosenModel(flags),
    ...{ keep, level, diagnostics },
    table: output.table !== undefined,
    view: output.report !== undefined,
    save: output.save !== undefined,
  };
  const options = { onProgress: process.stderr.isTTY ? showProgress('Selecting') : undefined };
  const {
    table = {},
    view,
    saved,
    ...result
  } = 'names' in input
    ? await runJob(
        {
          command: 'select-multivariate',
          data: input.job.data,
          ...chosenSystem(flags, input.names),
          ...search,
        },
        options,
      )
    : await runJob({ command: 'select', data: input.data, ...search }, options);

  await show(output, {
    result,
    text: () => formatSelection(result, { warnings: false }),
    columns: () => csvColumns(table),
    view,
    saved,
  });
  return result.fit.converged ? exitCode.success : exitCode.notConverged;
}
