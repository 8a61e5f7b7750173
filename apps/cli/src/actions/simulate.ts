import { LogvolError, type Params } from '@logvol/core';
import {
  runJob,
  type MultivariateSimulateJob,
  type SimulateJob,
  type SimulateResult,
  type MultivariateSimulateResult,
} from '@logvol/toolkit';
import type { Saved } from '@logvol/toolkit/internal';
import { pick, type Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { taskOptions } from '../flags/task';
import { knownModel } from '../input/known-model';
import { loadedModel, modelNeeds } from '../input/model-input';
import { planOutput, showTable } from '../output';
import { offer } from '../plugins';

type Drawn = SimulateResult | MultivariateSimulateResult;

async function draw(
  flags: Flags,
  saved: Saved | undefined,
  rows: Pick<SimulateJob, 'length' | 'dates' | 'x'>,
): Promise<Drawn> {
  const { names, job: known } = knownModel('simulate', flags, saved);
  const job = { ...pick(flags, taskOptions('simulate')), ...rows, ...known };
  const { models } = offer;
  if (names)
    return runJob(
      {
        ...job,
        command: 'simulate-multivariate',
        sigma: flags.sigma === true,
      } as MultivariateSimulateJob,
      { models },
    );
  const result = await runJob({ ...job, command: 'simulate' } as SimulateJob, { models });
  // With a single column of numbers, `fit` reads the file back without being told which.
  const { sigma, psi, ...returnsAlone } = result.table;
  return flags.sigma ? result : { ...result, table: returnsAlone };
}

export async function simulate(flags: Flags): Promise<ExitCode> {
  const xFile = flags.xFile as string | undefined;
  const output = planOutput(flags, xFile === undefined ? [] : [xFile]);
  const saved = await loadedModel(flags);
  const columns = saved ? await savedRegressors(flags, saved) : regressorsIn((flags.params ?? {}) as Params);
  if (xFile === undefined && columns.length > 0) {
    const message = `${saved ? 'The saved model has' : '--params names'} the regressor "${columns[0]}". Give a file with that column in --x-file.`;
    throw new LogvolError('missing-regressors', message, { option: 'xFile' });
  }
  const { warnings = [], ...rows } =
    xFile === undefined
      ? { x: {} }
      : await (
          await import('../input/read-regressors')
        ).readRegressors(xFile, columns, flags.length as number | undefined);
  const { table: own, ...drawn } = await draw(flags, saved, rows);
  const summary = { ...drawn, warnings: [...warnings, ...drawn.warnings] };

  const regressors = Object.entries<Float64Array>(rows.x).filter(([name]) => !Object.hasOwn(own, name));
  const table = { ...own, ...Object.fromEntries(regressors.map(([name, values]) => [name, [...values]])) };

  await showTable(output, summary, table);
  return exitCode.success;
}

/** The columns that a saved model reads, but for log-ACD's directions, which are drawn. */
async function savedRegressors(flags: Flags, saved: Saved): Promise<string[]> {
  const { direction } = (saved.kind === 'fit' ? saved.model : saved.model.margin).options;
  return (await modelNeeds(flags, saved)).inputs.x.filter((column) => column !== direction);
}

/** The columns behind parameters such as `x[volume]`, `meanX[load@1]` and `USD.x[volume]`. */
function regressorsIn(params: Params): string[] {
  const columns = Object.keys(params).flatMap(
    (name) => /^(?:[^[]+\.)?(?:x|meanX)\[(.+?)(?:@\d+)?\]$/.exec(name)?.[1] ?? [],
  );
  return [...new Set(columns)];
}
