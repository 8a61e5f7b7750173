import { score, type ScoreRows } from '@logvol/forecast';
import { quantileLosses, scoreOptions, zonesOf } from '@logvol/forecast/internal';
import { summarizeScore } from '@logvol/report';
import { dataField } from '../jobs/fields/data-field';
import { toFloats } from '../jobs/fields/fields';
import { rowsOf } from '../jobs/fields/rows-of';
import { toTable } from '../jobs/results/to-table';
import { flagField, readJob, viewField, viewIfAsked, type TaskDescriptor } from '../jobs/task';
import type { JobTable } from '../jobs/types/jobs';
import type { ScoreJob, ScoreResult } from '../jobs/types/score';

export const descriptor = {
  summary: 'Test VaR, ES or variance forecasts that were made elsewhere',
  options: scoreOptions,
} satisfies TaskDescriptor;

const fields = { data: dataField, table: flagField, view: viewField };

function tableOf(rows: ScoreRows): JobTable {
  const { date, row, variance, expectedShortfall, violation } = rows;
  const levels = Object.entries(rows.valueAtRisk).map(([level, risk]): JobTable => ({
    ...toTable(null, {
      [`valueAtRisk[${level}]`]: risk,
      ...(level in expectedShortfall && { [`expectedShortfall[${level}]`]: expectedShortfall[level] }),
      [`violation[${level}]`]: violation[level],
      [`quantileLoss[${level}]`]: quantileLosses(rows.return, risk, Number(level)),
    }),
    [`trafficLight[${level}]`]: zonesOf(violation[level], Number(level)),
  }));
  const common = toTable(date, {
    row: new Float64Array(row),
    return: rows.return,
    ...(variance && { variance }),
  });
  return levels.reduce((all, columns) => ({ ...all, ...columns }), common);
}

export async function run(input: unknown): Promise<ScoreResult> {
  const settings = readJob(input, fields, descriptor.options);
  const job = input as ScoreJob;
  const { returns, name, source } = job.data;
  const result = score(toFloats(returns, 'returns'), { ...settings, ...rowsOf(job.data), name });
  const summary = summarizeScore(result, { name, source });
  return {
    ...summary,
    ...(job.table && { table: tableOf(result.rows) }),
    ...(await viewIfAsked(job, (views, own) => views.viewOfScore(result, { ...own, summary }))),
  };
}
