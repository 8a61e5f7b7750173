import type { Paper } from '../../frame/study';
import { table1 } from './table-1';
import { table2 } from './table-2';
import { table3 } from './table-3';

export const mz: Paper = {
  id: 'mz',
  citation: 'Mohammadpour and Ziaeenejad',
  studies: [table1, table2, table3],
};
