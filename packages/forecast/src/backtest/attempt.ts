import { LogvolError } from '@logvol/core';

/** Faults of the request, which no other window would fix. */
const FATAL: readonly string[] = ['invalid-option', 'missing-regressors', 'misaligned', 'too-large'];

/** The result of some work, or the error by which these particular rows were refused. */
export function attempt<Result>(work: () => Result): Result | LogvolError {
  try {
    return work();
  } catch (error) {
    if (error instanceof LogvolError && !FATAL.includes(error.code)) return error;
    throw error;
  }
}
