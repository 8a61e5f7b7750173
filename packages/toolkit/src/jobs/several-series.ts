import { LogvolError } from '@logvol/core';
import { bySurface, named, say } from '@logvol/core/internal/options';
import { multivariate, type MultivariateFit, type MultivariateModel } from '@logvol/multivariate';
import { systemOptions } from '@logvol/multivariate/internal';
import * as v from 'valibot';
import { chooseModel, type ChosenModel } from '../models/load-model';
import { checkOwnMeasures, takeOffers } from '../models/model-inputs';
import { defaultModel, type ModelOptions, type ModelRegistry } from '../models/registry';
import { systemFromParams } from '../models/system-from-params';
import { systemBeforeLast } from '../saved/multivariate/before-last';
import { saveMultivariateFit } from '../saved/multivariate/save';
import { dataField } from './fields/data-field';
import { modelFields, named as namedSchema, paramsField, toColumns } from './fields/fields';
import { rowsOf } from './fields/rows-of';
import { oneSeries } from './one-series';
import { correlationPaths } from './results/correlation-paths';
import { fitPaths } from './results/fit-paths';
import { toTable } from './results/to-table';
import type { Subject } from './subject';
import { fieldsOf, settingsOf } from './task';
import type { JobNumbers } from './types/jobs';
import type { MultivariateFitJob, MultivariateSimulateJob, SystemJob } from './types/multivariate';

const MARGIN = bySurface({ library: named('margins'), command: named('margin') });

/** Values by the name of their series, which may be any text. */
function bySeries<Value>(
  each: v.GenericSchema<unknown, Value>,
  what: string,
): v.GenericSchema<Readonly<Record<string, Value>>> {
  return v.pipe(
    namedSchema<Value>('an object'),
    v.check((values) => Object.values(values).every((value) => v.is(each, value)), `${what} for each series`),
  );
}

const correlationField = v.strictObject({
  a: v.optional(v.number()),
  b: v.optional(v.number()),
  g: v.optional(v.number()),
  nu: v.optional(v.number()),
  target: v.optional(v.array(v.array(v.number()))),
  negativeTarget: v.optional(v.array(v.array(v.number()))),
});

/** The keys of a job that describe a system, beside the model that its series share. */
const systemFields = {
  margins: v.optional(
    bySeries(v.strictObject({ ...modelFields, model: v.string() }), 'a model and its options'),
  ),
  ...fieldsOf(systemOptions),
  drop: v.optional(bySeries(v.array(v.string()), 'a list of parameters')),
};

function checkMargins(job: SystemJob, names: readonly string[]): void {
  const { margins = {} } = job;
  const stray = Object.keys(margins).find((name) => !names.includes(name));
  if (stray !== undefined) {
    const message = say`${MARGIN} names "${stray}", which is not a series here. Give one of:
      ${names.join(', ')}.`;
    throw new LogvolError('invalid-option', message, { option: 'margin' });
  }
  const option = oneSeries.modelOption(job);
  if (option !== undefined && names.length > 0 && names.every((name) => Object.hasOwn(margins, name))) {
    const message = say`Every series has a model of its own in ${MARGIN}, so ${named(option)} applies to none.
      Move it into the margins, as in gjr:dist=t.`;
    throw new LogvolError('invalid-option', message, { option });
  }
}

function checkErrorCorrection({
  errorCorrection,
  data,
}: Pick<MultivariateFitJob, 'errorCorrection' | 'data'>): void {
  if (errorCorrection !== undefined && data.source?.transform === 'simple') {
    const message = say`${named('errorCorrection')} needs returns that add up to a price, and simple ones do not. Set
        ${named('returns')} to log, diff or asinh.`;
    throw new LogvolError('invalid-option', message, { option: 'errorCorrection' });
  }
}

async function systemOf(
  job: SystemJob,
  names: readonly string[],
  models?: ModelRegistry,
  settle?: (chosen: ChosenModel) => ModelOptions,
): Promise<MultivariateModel> {
  checkMargins(job, names);
  const own = await Promise.all(
    Object.entries(job.margins ?? {}).map(async ([name, entry]) => {
      const chosen = await chooseModel(entry, models);
      return [name, chosen.make(settle?.(chosen))] as const;
    }),
  );
  const common = await chooseModel(job, models);
  return multivariate({
    margin: common.make(own.length < names.length ? settle?.(common) : undefined),
    ...(own.length > 0 && { margins: Object.fromEntries(own) }),
    ...settingsOf(job, systemOptions),
    drop: job.drop,
  });
}

/** The job with the measures that its file offers. If only some series have one, those get a margin of their own. */
async function withOffers(job: MultivariateFitJob, models?: ModelRegistry): Promise<SystemJob> {
  const { model = defaultModel, options, margins = {}, data } = job;
  if (data.measures === undefined) return job;
  const names = Object.keys(data.returns);
  checkMargins(job, names);
  const common = { model, options };
  const entries = await Promise.all(
    names.map(async (name) => {
      const isOwn = Object.hasOwn(margins, name);
      return { name, isOwn, entry: await takeOffers(isOwn ? margins[name] : common, data, models, name) };
    }),
  );
  const sharing = entries.filter(({ isOwn }) => !isOwn);
  const isCommon = sharing.length > 0 && sharing.every(({ entry }) => entry !== common);
  const apart = entries.filter(({ isOwn, entry }) => isOwn || (!isCommon && entry !== common));
  return {
    ...job,
    ...(isCommon && sharing[0].entry),
    margins: Object.fromEntries(apart.map(({ name, entry }) => [name, entry])),
  };
}

export const severalSeries: Subject = {
  fitFields: {
    ...modelFields,
    ...systemFields,
    data: v.strictObject({
      ...v.omit(dataField, ['name']).entries,
      returns: namedSchema<JobNumbers>('an object of arrays'),
      prices: v.optional(namedSchema<JobNumbers>('an object of arrays')),
    }),
  },
  processFields: {
    ...modelFields,
    ...Object.fromEntries(Object.entries(systemFields).filter(([name]) => name !== 'composite')),
    params: v.optional(
      v.strictObject({
        equations: bySeries(paramsField, 'finite numbers by name'),
        correlation: v.optional(correlationField),
      }),
    ),
  },
  modelOption: (job: SystemJob) =>
    oneSeries.modelOption(job) ??
    Object.keys(systemFields)
      .find((key) => job[key as keyof SystemJob] !== undefined)
      ?.replace('margins', 'margin'),
  async problem(job: MultivariateFitJob, models, settle) {
    checkErrorCorrection(job);
    const { returns, source } = job.data;
    const model = await systemOf(await withOffers(job, models), Object.keys(returns), models, settle);
    const spare = checkOwnMeasures(model, Object.keys(returns), job.data);
    const x = Object.entries(job.data.x ?? {}).filter(([key]) => !spare.includes(key));
    const rows = rowsOf({ ...job.data, x: Object.fromEntries(x) });
    return {
      model,
      returns: toColumns(returns, 'returns'),
      rows,
      obtained: (fit: MultivariateFit) => ({
        fit,
        save: () => saveMultivariateFit(fit, { source, beforeLast: systemBeforeLast(fit, rows) }),
      }),
    };
  },
  carryOn: async ({ saved, data }: MultivariateFitJob, models) =>
    (await import('../saved/multivariate/carry-on')).carryOnMultivariate(saved, data, models),
  async withParams(job: Required<MultivariateSimulateJob>, models) {
    const names = Object.keys(job.params.equations);
    checkMargins(job, names);
    const { system, equations } = await systemFromParams(
      { ...job, ...settingsOf(job, systemOptions) },
      job.params,
      models,
    );
    return (await systemOf(system, names, models)).withParams({
      equations,
      correlation: job.params.correlation,
    });
  },
  async restore(saved, models) {
    const { multivariateFitOf, readSavedMultivariate } = await import('../saved/multivariate/restore');
    return multivariateFitOf(readSavedMultivariate(saved), models);
  },
  stateOf: ({ state, names }: MultivariateFit) => state.margins[names[0]],
  table(fit: MultivariateFit, { pairs }: MultivariateFitJob) {
    const own = fit.names.flatMap((name) =>
      Object.entries(fitPaths(fit.equations[name])).map(([key, path]) => [`${key}[${name}]`, path] as const),
    );
    return toTable(fit.dates, {
      ...Object.fromEntries(own),
      ...correlationPaths(fit.correlation, fit.names, pairs),
    });
  },
};
