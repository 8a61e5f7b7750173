import type { Paper } from '../../frame/study';

export const notes: Paper = {
  id: 'notes',
  citation: 'Lecture notes on the estimation of ARCH models',
  studies: [],
};
