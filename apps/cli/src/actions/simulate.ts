import { runJob, type SimulateJob } from '@logvol/toolkit';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { chosenModel } from '../flags/model';
import { columnsOf, planOutput, show } from '../output';

export async function simulate(flags: Flags): Promise<ExitCode> {
  const { json, table: path } = planOutput(flags, []);
  const { params, length, seed, zeroShare } = flags;
  const job = { command: 'simulate', ...chosenModel(flags), params, length, seed, zeroShare };
  const { table: full, ...summary } = await runJob(job as SimulateJob);

  // With a single column of numbers, `fit` reads the file back without being told which.
  const { sigma, ...returnsAlone } = full;
  const table = flags.sigma ? full : returnsAlone;

  // The rows go to one place: the file if there is one, and else standard output, as JSON or CSV.
  const result = path === undefined ? { ...summary, table } : summary;
  await show(
    { json, table: path ?? (json ? undefined : '-') },
    { result, text: () => '', columns: () => columnsOf(table) },
  );
  return exitCode.success;
}
