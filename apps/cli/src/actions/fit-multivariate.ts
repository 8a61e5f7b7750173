import { formatFit, runJob, type MultivariateFitJob } from '@logvol/toolkit';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { seriesNamed } from '../flags/multivariate';
import type { MultivariateInput } from '../input/model-input';
import { show, type Output } from '../output';
import { csvColumns } from '@logvol/toolkit/internal';

export async function fitMultivariate(
  flags: Flags,
  input: MultivariateInput,
  output: Output,
): Promise<ExitCode> {
  const { names, job } = input;
  const pairs = flags.pairs as MultivariateFitJob['pairs'];
  const {
    table = {},
    view,
    saved,
    ...result
  } = await runJob({
    command: 'fit-multivariate',
    ...job,
    table: output.table !== undefined,
    view: output.report !== undefined,
    pairs: pairs?.map(([a, b]) => [seriesNamed(a, names), seriesNamed(b, names)] as const),
    save: output.save !== undefined,
  });

  await show(output, {
    result,
    text: () => formatFit(result, { warnings: false }),
    columns: () => csvColumns(table),
    view,
    saved,
  });
  return result.converged ? exitCode.success : exitCode.notConverged;
}
