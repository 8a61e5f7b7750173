import type { Paper } from '../../frame/study';

export const se: Paper = {
  id: 'se',
  citation: 'Sucarrat and Escribano (2013)',
  studies: [],
};
