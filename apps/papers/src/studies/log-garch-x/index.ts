import type { Paper } from '../../frame/study';
import { peakAndOffPeak } from './peak-and-off-peak';
import { selection } from './selection';
import { spikes } from './spikes';
import { table1 } from './table-1';
import { table2, table3 } from './tables-2-3';

export const sge: Paper = {
  id: 'sge',
  citation: 'Sucarrat, Grønneberg and Escribano (2013)',
  studies: [table1, table2, table3, spikes, selection, peakAndOffPeak],
};
