import type { Paper } from '../../frame/study';

export const mz: Paper = {
  id: 'mz',
  citation: 'Mohammadpour and Ziaeenejad',
  studies: [],
};
