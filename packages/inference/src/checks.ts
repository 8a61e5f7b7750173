import { LogvolError } from '@logvol/core';
import { isRecord } from '@logvol/core/internal/options';
import { checkLags } from '@logvol/core/internal/statistics';

export function requireValues(test: string, count: number, needed: number): void {
  if (count >= needed) return;
  throw new LogvolError(
    'too-short',
    `${test} needs at least ${needed} values, not ${count}. Use a longer series.`,
  );
}

export function noVariation(test: string, what: string): LogvolError {
  return new LogvolError(
    'no-variation',
    `${test} cannot be computed: ${what} do not vary. Check the series.`,
  );
}

/** The lags that the options ask for, if any. A bare number or a misspelt name is refused, never passed over. */
export function readLags(options: { readonly lags?: number }): number | undefined {
  if (!isRecord(options) || Object.keys(options).some((name) => name !== 'lags')) {
    throw new LogvolError('invalid-option', 'The only option is lags. Write it as { lags: 10 }.');
  }
  if (options.lags !== undefined) checkLags(options.lags);
  return options.lags;
}
