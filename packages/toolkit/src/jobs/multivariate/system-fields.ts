import { LogvolError } from '@logvol/core';
import { optionFlag } from '@logvol/core/internal/options';
import type { MultivariateOptions } from '@logvol/multivariate';
import * as v from 'valibot';
import { loadModel } from '../../models/load-model';
import { refuseWithLoad } from '../../saved/load-checks';
import { dataField } from '../fields/data-field';
import { modelFields, named, toFloats } from '../fields/fields';
import type { MultivariateData, SystemJob } from '../types/multivariate';
import type { JobNumbers, RunJobOptions } from '../types/jobs';

/** Values by the name of their series, which may be any text. */
export function bySeries<Value>(
  each: v.GenericSchema<unknown, Value>,
  what: string,
): v.GenericSchema<Readonly<Record<string, Value>>> {
  return v.pipe(
    named<Value>('an object'),
    v.check((values) => Object.values(values).every((value) => v.is(each, value)), `${what} for each series`),
  );
}

/** The `data` of every job that works on several series. */
export const multivariateDataField = v.strictObject({
  ...v.omit(dataField, ['name']).entries,
  returns: named<JobNumbers>('an object of arrays'),
});

/** The fields of a job that describe a system. */
export const systemFields = {
  ...modelFields,
  margins: v.optional(
    bySeries(v.strictObject({ ...modelFields, model: v.string() }), 'a model and its options'),
  ),
  feedback: v.optional(v.picklist(['none', 'arch', 'full'])),
  correlation: v.optional(v.picklist(['ccc', 'dcc', 'cdcc'])),
  composite: v.optional(v.boolean()),
  crossAr: v.optional(v.union([v.number(), v.array(v.number())])),
  errorCorrection: v.optional(v.array(v.string())),
  drop: v.optional(bySeries(v.array(v.string()), 'a list of parameters')),
};

export type SystemFields = Omit<SystemJob, 'saved'>;

export function toSeries({ returns }: MultivariateData): Record<string, Float64Array> {
  return Object.fromEntries(
    Object.entries(returns).map(([name, values]) => [name, toFloats(values, `returns[${name}]`)]),
  );
}

/** The first thing that a job says about the model of the series without a margin of their own. */
const commonOption = ({ model, options = {} }: SystemFields): string | undefined =>
  model === undefined ? Object.keys(options)[0] : 'model';

export function checkMargins(job: SystemFields, names: readonly string[]): void {
  const { margins = {} } = job;
  const stray = Object.keys(margins).find((name) => !names.includes(name));
  if (stray !== undefined) {
    const message = `--margin names "${stray}", which is not a series here. Give one of: ${names.join(', ')}.`;
    throw new LogvolError('invalid-option', message, { option: 'margin' });
  }
  const option = commonOption(job);
  if (option !== undefined && names.length > 0 && names.every((name) => Object.hasOwn(margins, name))) {
    const message = `Every series has a --margin of its own, so ${optionFlag(option)} applies to none. Move it into the margins, as in gjr:dist=t.`;
    throw new LogvolError('invalid-option', message, { option });
  }
}

/** The options of `multivariate` for these series. */
export async function systemOptions(
  job: SystemFields,
  names: readonly string[],
  { models }: RunJobOptions,
): Promise<MultivariateOptions> {
  const {
    model,
    options,
    margins = {},
    feedback,
    correlation,
    composite,
    crossAr,
    errorCorrection,
    drop,
  } = job;
  checkMargins(job, names);
  const own = await Promise.all(
    Object.entries(margins).map(
      async ([name, entry]) => [name, await loadModel(entry.model, entry.options, { models })] as const,
    ),
  );
  return {
    margin: await loadModel(model, options, { models }),
    ...(own.length > 0 && { margins: Object.fromEntries(own) }),
    ...{ feedback, correlation, composite, crossAr, errorCorrection, drop },
  };
}

/** A saved system leaves nothing about the model open. */
export function refuseBesideSaved(job: SystemFields): void {
  const keys = Object.keys(systemFields).filter((key) => key !== 'options') as (keyof SystemFields)[];
  refuseWithLoad(
    commonOption(job) ?? keys.find((key) => job[key] !== undefined)?.replace('margins', 'margin'),
  );
}
