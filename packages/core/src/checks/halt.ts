import type { Warning } from '../errors';
import { staleWarning } from './wording';

/**
 * The warning that `warningsAfter` gives of a halt that goes on, between two named observations. Its text takes far
 * longer to build than a step of the recursion, so that waits until it is read.
 */
export function haltWarning(length: number, from: string, to: string): Warning {
  let text: string | undefined;
  const run = { first: 1 - length, last: 0, length, isAtEnd: true };
  return {
    code: 'stale-prices',
    get message() {
      return (text ??= staleWarning([run], (row) => (row < 0 ? from : to))?.message ?? '');
    },
  };
}
