import { LogvolError } from '@logvol/core';
import { formatForecast, runJob } from '@logvol/toolkit';
import { pick, type Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { forecastFlags } from '../flags/forecast';
import { seriesNamed } from '../flags/multivariate';
import type { MultivariateInput } from '../input/model-input';
import { show, type Output } from '../output';
import { csvColumns } from '@logvol/toolkit/internal';
import { futureRows } from '../input/future-rows';

type Weights = Record<string, number>;

/** Weights by name. A list goes by the order of the columns. */
function weightsByName(weights: readonly number[] | Weights, names: readonly string[]): Weights {
  const given = Object.entries(weights);
  const named = given.map(([key, weight], i) => [
    Array.isArray(weights) ? names[i] : seriesNamed(key, names),
    weight,
  ]);
  const byName = Object.fromEntries(named) as Weights;
  if (given.length === names.length && Object.keys(byName).length === names.length) return byName;
  const message = `--weights needs one number for each of the ${names.length} series: ${names.join(', ')}. Give 0 to leave one out.`;
  throw new LogvolError('invalid-option', message, { option: 'weights' });
}

export async function forecastMultivariate(
  flags: Flags,
  input: MultivariateInput,
  output: Output,
): Promise<ExitCode> {
  const { names, job } = input;
  const weights = flags.weights as number[] | Weights | undefined;
  const { future, warnings } = await futureRows(flags, job.data);
  const {
    table = {},
    view,
    ...made
  } = await runJob({
    command: 'forecast-multivariate',
    ...job,
    ...pick(flags, forecastFlags()),
    weights: weights && weightsByName(weights, names),
    future,
    table: output.table !== undefined,
    view: output.report !== undefined,
  });
  const result = { ...made, warnings: [...made.warnings, ...warnings] };

  await show(output, {
    result,
    text: () => formatForecast(result, { warnings: false }),
    columns: () => csvColumns(table),
    view: view && { ...view, warnings: [...view.warnings, ...warnings] },
  });
  return result.converged ? exitCode.success : exitCode.notConverged;
}
