import type { Params } from '../contracts';
import { meanPresent } from '@logvol/linalg/internal';
import type { Rows } from '../data/sample';

const keyOf = (column: string): string => `columnMean[${column}]`;

/** The mean of each column of `x`, as a fit keeps it among its constants. */
export function columnMeans({ x }: Rows): Params {
  const means = [...x].map(([column, values]) => [keyOf(column), meanPresent(values)] as const);
  return Object.fromEntries(means.filter(([, mean]) => Number.isFinite(mean)));
}

/** The value at which a column is held: the given one, or its mean in the sample of a fit, or 0. */
export function typicalValue(column: string, given: Params, constants: Params): number {
  return Object.hasOwn(given, column) ? given[column] : (constants[keyOf(column)] ?? 0);
}
