import type { Paper } from '../../frame/study';

export const sge: Paper = {
  id: 'sge',
  citation: 'Sucarrat, Grønneberg and Escribano (2013)',
  studies: [],
};
