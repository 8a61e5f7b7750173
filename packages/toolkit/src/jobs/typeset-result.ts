import { formatTable, type FitSummary, type TableOptions, type Tabulated } from '@logvol/report';
import { runJob } from './run-job';
import type { CompareResult } from './types/compare';
import type { Job, RunJobOptions } from './types/run';

/** The result of a job as a table. A comparison has no standard errors, so its models are fitted again for them. */
export async function typesetResult(
  job: Job,
  result: object,
  format: TableOptions['format'],
  { models }: RunJobOptions = {},
): Promise<string> {
  if (job.command !== 'compare') return formatTable(result as Tabulated, { format });
  const fits: (FitSummary | null)[] = [];
  for (const { spec, inSample } of (result as CompareResult).models.toSorted((a, b) => a.index - b.index))
    fits.push(inSample && (await runJob({ command: 'fit', model: spec, data: job.data }, { models })));
  return formatTable(result as CompareResult, { format, fits });
}
