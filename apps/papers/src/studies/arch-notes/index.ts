import type { Paper } from '../../frame/study';
import { boundary } from './boundary';
import { interior } from './interior';
import { noArch } from './no-arch';
import { quasiLr } from './quasi-lr';

export const notes: Paper = {
  id: 'notes',
  citation: 'Lecture notes on the estimation of ARCH models',
  studies: [interior, boundary, noArch, quasiLr],
};
