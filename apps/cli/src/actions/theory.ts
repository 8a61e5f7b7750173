import { formatTheory, runJob, type TheoryJob } from '@logvol/toolkit';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { knownModel } from '../input/known-model';
import { loadedModel } from '../input/model-input';
import { planOutput, show } from '../output';

export async function theory(flags: Flags): Promise<ExitCode> {
  const output = planOutput(flags, []);
  const { lags, seed } = flags as Partial<TheoryJob>;
  const known = knownModel(flags, await loadedModel(flags));
  const result =
    'one' in known
      ? await runJob({ command: 'theory', ...known.one, lags, seed })
      : await runJob({ command: 'theory-multivariate', ...known.several, lags, seed });
  await show(output, { result, text: () => formatTheory(result, { warnings: false }), columns: () => [] });
  return exitCode.success;
}
