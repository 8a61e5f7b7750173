import type { Paper } from '../../frame/study';
import { exact } from './exact';
import { table4 } from './table-4';
import { table5 } from './table-5';
import { table6 } from './table-6';
import { table1, table2, table3 } from './tables-1-to-3';

export const se: Paper = {
  id: 'se',
  citation: 'Sucarrat and Escribano (2013)',
  studies: [table1, table2, table3, table4, table5, table6, exact],
};
