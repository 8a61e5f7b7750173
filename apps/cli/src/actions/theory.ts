import { formatTheory, type MultivariateTheoryResult, type TheoryResult } from '@logvol/toolkit';
import type { Flags } from '../command';
import type { ExitCode } from '../exit-code';
import { knownModel } from '../input/known-model';
import { loadedModel } from '../input/model-input';
import { analyse } from './analyse';

export const theory = (flags: Flags): Promise<ExitCode> =>
  analyse<TheoryResult | MultivariateTheoryResult>(flags, [], {
    command: 'theory',
    read: async () => knownModel('theory', flags, await loadedModel(flags)),
    format: formatTheory,
  });
