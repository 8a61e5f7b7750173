import type { OptionDescriptors } from '@logvol/core';
import { readOptions, type Checked, type OptionTable } from '@logvol/core/internal/options';
import type { View, ViewOptions } from '@logvol/report';
import * as v from 'valibot';
import { parseJob } from './fields/parse-job';
import type * as Views from './results/views';
import type { ViewedJob, ViewedResult } from './types/jobs';
import type { RunJobOptions } from './types/run';

export interface TaskDescriptor {
  /** One line on what it does. */
  readonly summary: string;
  readonly options: OptionDescriptors;
  /** Where it is not the catalogue's. */
  readonly defaultModel?: string;
  /** Its further options for several series, beside those of the `system`. A task without this takes one series. */
  readonly several?: OptionDescriptors;
}

/** Checks a job of any source, and answers it. */
export type Runner<Result = object> = (input: unknown, options: RunJobOptions) => Promise<Result>;

/** Those of a job's keys that have a descriptor, each checked by it. */
export function settingsOf<Table extends OptionTable>(job: object, descriptors: Table): Checked<Table> {
  const given = Object.entries(job).filter(([name]) => Object.hasOwn(descriptors, name));
  return readOptions('the job', Object.fromEntries(given), descriptors);
}

/** Room in a job for options that their descriptors check. */
export const fieldsOf = (descriptors: OptionTable): v.ObjectEntries =>
  Object.fromEntries(Object.keys(descriptors).map((name) => [name, v.optional(v.unknown())]));

/** Refuses a job with any key but these `fields` and the task's options, and answers the options that it sets. */
export function readJob<Table extends OptionTable>(
  input: unknown,
  fields: v.ObjectEntries,
  descriptors: Table,
): Checked<Table> {
  const schema = v.strictObject({ command: v.string(), ...fields, ...fieldsOf(descriptors) });
  return settingsOf(parseJob(schema, input), descriptors);
}

export const flagField = v.optional(v.boolean());

export const viewField = v.optional(
  v.union([v.boolean(), v.strictObject({ points: v.optional(v.number()), pairs: v.optional(v.unknown()) })]),
);

/** The `view` of a result, if the job asks for one. Only then is the code of the views loaded. */
export async function viewIfAsked(
  { view }: ViewedJob,
  make: (views: typeof Views, options: ViewOptions) => View,
): Promise<ViewedResult> {
  return view ? { view: make(await import('./results/views'), view === true ? {} : view) } : {};
}
