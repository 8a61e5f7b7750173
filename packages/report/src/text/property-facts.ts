import type { Properties } from '@logvol/core';
import type { Fact } from './layout';
import { figure } from './numbers';

/** Values by key, in words. A reason that the line above gave is not repeated. */
export function factsWithReasons(
  rows: readonly (readonly [label: string, key: string, value: string | number | boolean | null])[],
  reasons: Properties['reasons'],
): Fact[] {
  return rows.map(([label, key, value], i) => {
    if (typeof value === 'boolean') return [label, value ? 'yes' : 'no'];
    if (value !== null) return [label, typeof value === 'number' ? figure(value) : value];
    const isRepeated = i > 0 && rows[i - 1][2] === null && reasons[rows[i - 1][1]] === reasons[key];
    return [label, isRepeated ? 'not shown, for the same reason' : `not shown. ${reasons[key] ?? ''}`];
  });
}

/** Stationarity and moments, as a fit and `theory` both show them. */
export function propertyFacts(properties: Properties, inFull: boolean): Fact[] {
  const { lyapunov, lyapunovStandardError: error } = properties;
  const exponent = error === null ? lyapunov : `${figure(lyapunov)}, with standard error ${figure(error, 2)}`;
  return factsWithReasons(
    [
      ...(inFull ? [['Lyapunov exponent', 'lyapunov', exponent] as const] : []),
      ['Strictly stationary', 'strictlyStationary', properties.strictlyStationary],
      ['Second-order stationary', 'secondOrderStationary', properties.secondOrderStationary],
      ['Variance', 'variance', properties.variance],
      ['Kurtosis', 'kurtosis', properties.kurtosis],
    ],
    properties.reasons,
  );
}

/** Why a persistence is not given. A process with a half-life all the same has long memory. */
export const noPersistence = (halfLife: number | null): string =>
  halfLife === null ? 'unknown' : 'none: shocks fade by a power of the lag';
