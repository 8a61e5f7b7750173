import { multivariate } from '@logvol/multivariate';
import { summarizeSelection } from '@logvol/report';
import { select } from '@logvol/selection';
import * as v from 'valibot';
import { saveMultivariateFit } from '../../saved/multivariate/save';
import { systemBeforeLast } from '../../saved/multivariate/before-last';
import { rowsOf } from '../fields/rows-of';
import { checkErrorCorrection } from './obtain-system';
import { parseJob } from '../fields/parse-job';
import { generalModel, selectFields } from '../fields/select-fields';
import type { MultivariateSelectResult } from '../types/select';
import { multivariateDataField, systemFields, systemOptions, toSeries } from './system-fields';
import { systemTable } from './system-table';
import type { RunJobOptions } from '../types/jobs';
import { viewIfAsked } from '../fields/view-field';

const schema = v.strictObject({
  command: v.literal('select-multivariate'),
  ...systemFields,
  data: multivariateDataField,
  ...selectFields,
});

export async function run(input: unknown, options: RunJobOptions): Promise<MultivariateSelectResult> {
  const job = parseJob(schema, input);
  const { data, keep, level, diagnostics, margins = {} } = job;
  checkErrorCorrection(job);
  const names = Object.keys(data.returns);
  const general = {
    ...job,
    ...(!names.every((name) => Object.hasOwn(margins, name)) && (await generalModel(job, options.models))),
    margins: Object.fromEntries(
      await Promise.all(
        Object.entries(margins).map(
          async ([name, own]) => [name, await generalModel(own, options.models)] as const,
        ),
      ),
    ),
  };
  const rows = rowsOf(data);
  const selection = await select(multivariate(await systemOptions(general, names, options)), toSeries(data), {
    ...{ keep, level, diagnostics, onProgress: options.onProgress, signal: options.signal },
    ...rows,
  });
  const origin = { source: data.source };
  const summary = summarizeSelection(selection, origin);
  return {
    ...summary,
    ...(await viewIfAsked(job, (views, own) => views.viewOfSelection(selection, { ...own, summary }))),
    ...(job.save && {
      saved: saveMultivariateFit(selection.fit, {
        ...origin,
        beforeLast: () => systemBeforeLast(selection.fit, rows),
      }),
    }),
    ...(job.table && { table: systemTable(selection.fit) }),
  };
}
