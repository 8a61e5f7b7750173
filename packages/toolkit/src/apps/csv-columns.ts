import type { CsvColumn } from '@logvol/io';
import type { JobTable } from '../jobs/types/jobs';

/** The table of a job's result as `formatCsv` takes it. */
export function csvColumns(table: JobTable): CsvColumn[] {
  return Object.entries(table).map(([name, cells]) => ({
    name,
    values:
      typeof cells[0] === 'string'
        ? (cells as string[])
        : (cells as (number | null)[]).map((cell) => cell ?? NaN),
  }));
}
