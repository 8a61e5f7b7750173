import { LogvolError } from '@logvol/core';
import { say } from '@logvol/core/internal/options';
import { runJob, type Job, type ModelRegistry } from '@logvol/toolkit';
import { faultMessage } from '@logvol/toolkit/internal';
import { asExpected } from './plugins/as-expected';
import { pluginsOf } from './plugins/load-plugins';
import type { Modules } from './plugins/types';
import type { ModelVersions, Outcome } from './runner';

export type Failure = Extract<Outcome, { readonly error: unknown }>;

/** Whatever was thrown, as plain data. */
export function failureOf(thrown: unknown, hasPlugins = false): Failure {
  if (thrown instanceof LogvolError) return { error: { code: thrown.code, ...say`${thrown}` } };
  const message = faultMessage(thrown, hasPlugins);
  return { error: { code: 'internal', message } };
}

/** Checks and runs a job on this thread. It never rejects. */
export async function outcomeOf<J extends Job>(job: J, models?: ModelRegistry): Promise<Outcome<J>> {
  try {
    return { result: await runJob(job, { models }) };
  } catch (thrown) {
    return failureOf(thrown, models !== undefined);
  }
}

interface Sent {
  readonly job: Job;
  readonly modules: Modules;
  readonly expected?: ModelVersions;
}

/** The same on a thread of the pool. The modules are the pool's own, and never come from the job. */
export function answerJob({ job, modules, expected }: Sent): Promise<Outcome> {
  return pluginsOf(modules).then((plugins) => outcomeOf(job, asExpected(plugins, expected)), failureOf);
}
