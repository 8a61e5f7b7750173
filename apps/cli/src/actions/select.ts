import { formatSelection, type MultivariateSelectResult, type SelectResult } from '@logvol/toolkit';
import { catalogue } from '@logvol/toolkit/internal';
import type { Flags } from '../command';
import type { ExitCode } from '../exit-code';
import { chosenModel } from '../flags/model';
import { anyInput } from '../input/model-input';
import { analyse } from './analyse';

export const select = (flags: Flags, files: readonly string[]): Promise<ExitCode> =>
  analyse<SelectResult | MultivariateSelectResult>(flags, files, {
    command: 'select',
    async read() {
      // The model is checked when the file is read, so it needs the search's estimator by then.
      const chosen = chosenModel(flags);
      const { general, defaultModel } = catalogue;
      const implied = (chosen.model ?? defaultModel) === general.model.id ? general.options : {};
      const { names, job } = await anyInput('select', flags, files, {
        ...chosen,
        options: { ...implied, ...chosen.options },
      });
      return { names, job: { ...job, ...chosen } };
    },
    doing: 'Selecting',
    format: formatSelection,
    converged: ({ fit }) => fit.converged,
  });
