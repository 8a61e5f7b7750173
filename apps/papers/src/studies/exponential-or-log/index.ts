import type { Paper } from '../../frame/study';

export const fwz: Paper = {
  id: 'fwz',
  citation: 'Francq, Wintenberger and Zakoïan (2012)',
  studies: [],
};
