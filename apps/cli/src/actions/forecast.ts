import { LogvolError } from '@logvol/core';
import { formatForecast, loadModel, runJob, type ForecastJob } from '@logvol/toolkit';
import { pick, type Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { forecastFlags } from '../flags/forecast';
import { modelInput, type ModelInput } from '../model-input';
import { columnsOf, planOutput, show } from '../output';
import { readFuture } from '../read-future';

async function futureRows(
  file: string,
  { saved, model, options }: ModelInput,
): ReturnType<typeof readFuture> {
  const { columns } = await (saved
    ? loadModel(saved.model.id, saved.model.options)
    : loadModel(model, options));
  const future = await readFuture(file, columns);
  if (columns.length > 0 || future.dates !== null) return future;
  const message =
    '--future holds no dates, and the model has no regressors. Add --x COLUMN, or leave it out.';
  throw new LogvolError('invalid-option', message, { option: 'future' });
}

export async function forecast(flags: Flags, [file]: readonly string[]): Promise<ExitCode> {
  const inputs = [file, flags.future, flags.load].filter((path) => typeof path === 'string');
  const output = planOutput(flags, inputs);
  const input = await modelInput(flags, file);
  const future = typeof flags.future === 'string' ? await futureRows(flags.future, input) : undefined;
  const job: ForecastJob = {
    command: 'forecast',
    ...input,
    ...pick(flags, forecastFlags()),
    future: future && { dates: future.dates, x: future.x },
    table: output.table !== undefined,
  };
  const { table = {}, ...made } = await runJob(job);
  const result = { ...made, warnings: [...made.warnings, ...(future?.warnings ?? [])] };

  await show(output, {
    result,
    text: () => formatForecast(result, { warnings: false }),
    columns: () => columnsOf(table),
  });
  return result.converged ? exitCode.success : exitCode.notConverged;
}
