import { LogvolError } from '@logvol/core';
import { runJob, type SimulateJob } from '@logvol/toolkit';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { chosenModel } from '../flags/model';
import { columnsOf, planOutput, show } from '../output';

export async function simulate(flags: Flags): Promise<ExitCode> {
  const xFile = flags.xFile as string | undefined;
  const { json, table: path } = planOutput(flags, xFile === undefined ? [] : [xFile]);
  const { params, length, seed, zeroShare } = flags;
  const columns = regressorsIn(params as Record<string, number>);
  if (xFile === undefined && columns.length > 0) {
    const message = `--params names the regressor "${columns[0]}". Give a file with that column in --x-file.`;
    throw new LogvolError('missing-regressors', message, { option: 'xFile' });
  }
  const { warnings = [], ...rows } =
    xFile === undefined
      ? { x: {} }
      : await (
          await import('../read-regressors')
        ).readRegressors(xFile, columns, length as number | undefined);
  const job = { command: 'simulate', ...chosenModel(flags), params, length, seed, zeroShare, ...rows };
  const { table: full, ...drawn } = await runJob(job as SimulateJob);
  const summary = { ...drawn, warnings: [...warnings, ...drawn.warnings] };

  // With a single column of numbers, `fit` reads the file back without being told which.
  const { sigma, psi, ...returnsAlone } = full;
  const regressors = Object.entries<Float64Array>(rows.x).filter(([name]) => !Object.hasOwn(full, name));
  const table = {
    ...(flags.sigma ? full : returnsAlone),
    ...Object.fromEntries(regressors.map(([name, values]) => [name, [...values]])),
  };

  // The rows go to one place: the file if there is one, and else standard output, as JSON or CSV.
  const result = path === undefined ? { ...summary, table } : summary;
  await show(
    { json, table: path ?? (json ? undefined : '-') },
    { result, text: () => '', columns: () => columnsOf(table) },
  );
  return exitCode.success;
}

/** The columns behind parameters such as `x[volume]` and `meanX[load@1]`. */
function regressorsIn(params: Record<string, number>): string[] {
  const columns = Object.keys(params).flatMap(
    (name) => /^(?:x|meanX)\[(.+?)(?:@\d+)?\]$/.exec(name)?.[1] ?? [],
  );
  return [...new Set(columns)];
}
