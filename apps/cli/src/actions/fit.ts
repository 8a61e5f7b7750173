import { formatFit, runJob } from '@logvol/toolkit';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { anyInput } from '../input/model-input';
import { planOutput, show } from '../output';
import { optimiseLater } from '../system/optimise-later';
import { csvColumns } from '@logvol/toolkit/internal';

export async function fit(flags: Flags, [file]: readonly string[]): Promise<ExitCode> {
  const output = planOutput(flags, [file]);
  optimiseLater(file);
  const input = await anyInput(flags, file);
  if ('names' in input) return (await import('./fit-multivariate')).fitMultivariate(flags, input, output);
  const {
    table = {},
    view,
    saved,
    ...result
  } = await runJob({
    command: 'fit',
    ...input,
    table: output.table !== undefined,
    view: output.report !== undefined,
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
