import { runOnThreads } from '@logvol/batch';
import { formatBacktest, type BacktestJob } from '@logvol/toolkit';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { modelInput } from '../input/model-input';
import { planOutput, show } from '../output';
import { csvColumns } from '@logvol/toolkit/internal';
import { showProgress } from '../system/show-progress';

export async function backtest(flags: Flags, [file]: readonly string[]): Promise<ExitCode> {
  const output = planOutput(flags, [file]);
  const { window, refit, expanding, levels, shocks } = flags as Partial<BacktestJob>;
  const { model, options, data } = await modelInput(flags, file);
  const {
    table = {},
    view,
    ...result
  } = await runOnThreads(
    {
      command: 'backtest',
      model,
      options,
      data,
      window,
      refit,
      expanding,
      levels,
      shocks,
      table: output.table !== undefined,
      view: output.report !== undefined,
    },
    {
      threads: flags.threads as number | undefined,
      onProgress: process.stderr.isTTY ? showProgress('Backtesting') : undefined,
    },
  );

  await show(output, {
    result,
    text: () => formatBacktest(result, { warnings: false }),
    columns: () => csvColumns(table),
    view,
  });
  return exitCode.success;
}
