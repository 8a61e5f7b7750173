import { LogvolError } from '../errors';

/** The result of some work, or the `LogvolError` with which it is refused. */
export function orRefusal<Value>(work: () => Value): Value | LogvolError {
  try {
    return work();
  } catch (error) {
    if (error instanceof LogvolError) return error;
    throw error;
  }
}

/** The result of some work, or `null` if logvol refuses it for an expected reason. Any other error passes. */
export function unlessRefused<Result>(
  work: () => Result,
  isExpected: (refusal: LogvolError) => boolean = () => true,
): Result | null {
  const found = orRefusal(work);
  if (!(found instanceof LogvolError)) return found;
  if (isExpected(found)) return null;
  throw found;
}
