import type { Paper } from '../../frame/study';
import { figure1 } from './figure-1';
import { table1 } from './table-1';
import { table2, table3 } from './tables-2-3';

export const fwz: Paper = {
  id: 'fwz',
  citation: 'Francq, Wintenberger and Zakoïan (2012)',
  studies: [table1, table2, table3, figure1],
};
