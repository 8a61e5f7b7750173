import { LogvolError } from '@logvol/core';
import * as v from 'valibot';

/** The job, if it fits the schema. Otherwise an `invalid-option` error that names the first field at fault. */
export function parseJob<Schema extends v.GenericSchema>(
  schema: Schema,
  job: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, job, { abortEarly: true });
  if (result.success) return result.output;

  const [issue] = result.issues;
  const field = v.getDotPath(issue) ?? 'top level';
  const option = field.split('.')[0];
  let message = `The job's ${field} must be ${issue.expected ?? issue.message}, not ${issue.received.slice(0, 60)}.`;
  if (issue.expected === 'never') message = `This kind of job has no option "${field}". Leave it out.`;
  else if (issue.input === undefined) message = `The job lacks "${field}". Add it.`;
  throw new LogvolError('invalid-option', message, { option });
}
