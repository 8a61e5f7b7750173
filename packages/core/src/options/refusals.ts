import { LogvolError } from '../errors';

/** The result of some work, or `null` if logvol refuses it for an expected reason. Any other error passes. */
export function unlessRefused<Result>(
  work: () => Result,
  isExpected: (refusal: LogvolError) => boolean = () => true,
): Result | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof LogvolError && isExpected(error)) return null;
    throw error;
  }
}

/** For a caller that needs the cause: the result of some work, or the `LogvolError` with which it is refused. */
export function orRefusal<Value>(work: () => Value): Value | LogvolError {
  try {
    return work();
  } catch (error) {
    if (error instanceof LogvolError) return error;
    throw error;
  }
}
