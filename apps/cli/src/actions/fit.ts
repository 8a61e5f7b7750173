import {
  formatFit,
  type FitResult,
  type MultivariateFitJob,
  type MultivariateFitResult,
} from '@logvol/toolkit';
import type { Flags } from '../command';
import type { ExitCode } from '../exit-code';
import { seriesNamed } from '../flags/multivariate';
import { anyInput } from '../input/model-input';
import { optimiseLater } from '../system/optimise-later';
import { analyse } from './analyse';

export const fit = (flags: Flags, files: readonly string[]): Promise<ExitCode> =>
  analyse<FitResult | MultivariateFitResult>(flags, files, {
    command: 'fit',
    async read() {
      if (files.length === 1) optimiseLater(files[0]);
      const { names, job } = await anyInput('fit', flags, files);
      if (!names) return { job };
      const typed = flags.pairs as MultivariateFitJob['pairs'];
      const pairs = typed?.map((pair) => pair.map((name) => seriesNamed(name, names)));
      return { names, job: { ...job, pairs } };
    },
    format: formatFit,
    converged: ({ converged }) => converged,
  });
