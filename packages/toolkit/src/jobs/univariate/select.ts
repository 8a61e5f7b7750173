import { summarizeSelection } from '@logvol/report';
import { select } from '@logvol/selection';
import * as v from 'valibot';
import { loadModel } from '../../models/load-model';
import { saveUnivariateFit } from '../../saved/univariate/save';
import { dataField } from '../fields/data-field';
import { modelFields, toFloats } from '../fields/fields';
import { rowsOf } from '../fields/rows-of';
import { fitBeforeLast } from '../../saved/before-last';
import { fitPaths } from '../results/fit-paths';
import { parseJob } from '../fields/parse-job';
import { generalModel, selectFields } from '../fields/select-fields';
import type { SelectResult } from '../types/select';
import { toTable } from '../results/to-table';
import type { RunJobOptions } from '../types/jobs';
import { viewIfAsked } from '../fields/view-field';

const schema = v.strictObject({
  command: v.literal('select'),
  ...modelFields,
  data: dataField,
  ...selectFields,
});

export async function run(
  input: unknown,
  { models, onProgress, signal }: RunJobOptions,
): Promise<SelectResult> {
  const job = parseJob(schema, input);
  const { keep, level, diagnostics } = job;
  const { returns, name, source } = job.data;
  const rows = rowsOf(job.data);
  const { model, options } = await generalModel(job, models);
  const general = await loadModel(model, options, { models });
  const selection = await select(general, toFloats(returns, 'returns'), {
    ...{ keep, level, diagnostics, name, onProgress, signal },
    ...rows,
  });
  const { fit } = selection;
  const summary = summarizeSelection(selection, { name, source });
  return {
    ...summary,
    ...(await viewIfAsked(job, (views, own) => views.viewOfSelection(selection, { ...own, summary }))),
    ...(job.save && {
      saved: saveUnivariateFit(fit, { name, source, beforeLast: () => fitBeforeLast(fit, rows) }),
    }),
    ...(job.table && { table: toTable(fit.dates, fitPaths(fit)) }),
  };
}
