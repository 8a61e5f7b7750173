import { formatForecast, runJob, type ForecastJob } from '@logvol/toolkit';
import { pick, type Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { forecastFlags } from '../flags/forecast';
import { futureRows } from '../input/future-rows';
import { anyInput } from '../input/model-input';
import { planOutput, show } from '../output';
import { csvColumns } from '@logvol/toolkit/internal';

export async function forecast(flags: Flags, [file]: readonly string[]): Promise<ExitCode> {
  const inputs = [file, flags.future, flags.load].filter((path) => typeof path === 'string');
  const output = planOutput(flags, inputs);
  const input = await anyInput(flags, file);
  if ('names' in input)
    return (await import('./forecast-multivariate')).forecastMultivariate(flags, input, output);
  const { future, warnings } = await futureRows(flags, input.data);
  const job: ForecastJob = {
    command: 'forecast',
    ...input,
    ...pick(flags, forecastFlags()),
    future,
    table: output.table !== undefined,
    view: output.report !== undefined,
  };
  const { table = {}, view, ...made } = await runJob(job);
  const result = { ...made, warnings: [...made.warnings, ...warnings] };

  await show(output, {
    result,
    text: () => formatForecast(result, { warnings: false }),
    columns: () => csvColumns(table),
    view: view && { ...view, warnings: [...view.warnings, ...warnings] },
  });
  return result.converged ? exitCode.success : exitCode.notConverged;
}
