import { formatRisk, type RiskResult } from '@logvol/toolkit';
import type { Flags } from '../command';
import type { ExitCode } from '../exit-code';
import { chosenModel } from '../flags/model';
import { readBook } from '../input/read-book';
import { readSavedText } from '../input/read-saved-file';
import { analyse } from './analyse';
import { shareOut } from './share-out';

export const risk = (flags: Flags, files: readonly string[]): Promise<ExitCode> =>
  analyse<RiskResult>(flags, files, {
    command: 'risk',
    async read() {
      const chosen = chosenModel(flags);
      const saved = typeof flags.load === 'string' ? await readSavedText(flags.load) : undefined;
      const { book, warnings } = await readBook(flags, files);
      return { warnings, job: { book, ...chosen, saved } };
    },
    run: shareOut(flags),
    doing: 'Fitting and simulating',
    format: formatRisk,
  });
