import { formatSelection, type MultivariateSelectResult, type SelectResult } from '@logvol/toolkit';
import type { Flags } from '../command';
import type { ExitCode } from '../exit-code';
import { generalModel, chosenModel } from '../flags/model';
import { anyInput } from '../input/model-input';
import { analyse } from './analyse';

export const select = (flags: Flags, files: readonly string[]): Promise<ExitCode> =>
  analyse<SelectResult | MultivariateSelectResult>(flags, files, {
    command: 'select',
    async read() {
      const chosen = chosenModel(flags);
      const { names, job } = await anyInput('select', flags, files, generalModel(chosen));
      return { names, job: { ...job, ...chosen } };
    },
    doing: 'Selecting',
    format: formatSelection,
    converged: ({ fit }) => fit.converged,
  });
