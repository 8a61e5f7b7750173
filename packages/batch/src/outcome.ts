import { LogvolError } from '@logvol/core';
import { say } from '@logvol/core/internal/options';
import { runJob, type Job } from '@logvol/toolkit';
import type { Outcome } from './runner';

export type Failure = Extract<Outcome, { readonly error: unknown }>;

/** Whatever was thrown, as plain data. */
export function failureOf(thrown: unknown): Failure {
  if (thrown instanceof LogvolError) return { error: { code: thrown.code, ...say`${thrown}` } };
  const message = `This is a fault in logvol, not in your input. Please report it: ${String(thrown)}`;
  return { error: { code: 'internal', message } };
}

/** Checks and runs a job on this thread. It never rejects. */
export async function outcomeOf<J extends Job>(job: J): Promise<Outcome<J>> {
  try {
    return { result: await runJob(job) };
  } catch (thrown) {
    return failureOf(thrown);
  }
}
