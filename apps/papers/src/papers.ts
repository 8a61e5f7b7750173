import type { Paper } from './frame/study';
import { notes } from './studies/arch-notes';
import { fwz } from './studies/exponential-or-log';
import { mz } from './studies/gumbel-garch';
import { sge } from './studies/log-garch-x';
import { se } from './studies/zero-returns';

export const papers: readonly Paper[] = [sge, fwz, se, mz, notes];
