import { LogvolError } from '@logvol/core';
import { cholesky } from '@logvol/linalg';
import type { Order } from './order';
import type { Matrix } from './types';

const ROUNDING = 1e-10;

/** A user's positive definite matrix, flat and in sorted order. A target must also have a unit diagonal. */
export function readMatrix(
  given: Matrix | null,
  order: Order,
  role: 'target' | 'negativeTarget' | 'state',
): Float64Array {
  const { names, rank } = order;
  const n = names.length;
  const fault = (text: string): LogvolError =>
    new LogvolError('invalid-option', `The ${role} of the correlations ${text}`, { option: role });
  const isFull = (list: unknown): boolean => Array.isArray(list) && list.length === n;
  if (!given || !isFull(given) || !given.every(isFull)) {
    throw fault(`must be a matrix of ${n} rows of ${n} numbers, one for each series.`);
  }
  const flat = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const [below, above] = [given[i][j], given[j][i]];
      if (!Number.isFinite(below) || !Number.isFinite(above) || Math.abs(below - above) > ROUNDING) {
        throw fault(
          `has ${below} and ${above} for "${names[i]}" with "${names[j]}". Give one finite number on both sides of the diagonal.`,
        );
      }
      flat[rank[i] * n + rank[j]] = flat[rank[j] * n + rank[i]] = (below + above) / 2;
    }
    if (role !== 'target') continue;
    if (Math.abs(given[i][i] - 1) > ROUNDING) {
      throw fault(`has ${given[i][i]} on its diagonal for "${names[i]}". Give correlations, with 1 there.`);
    }
    flat[rank[i] * (n + 1)] = 1;
  }
  // N may be singular, as when a series is never negative.
  const lifted =
    role === 'negativeTarget' ? flat.map((entry, k) => entry + (k % (n + 1) ? 0 : ROUNDING)) : flat;
  if (!cholesky(lifted, n, new Float64Array(n * n))) {
    throw fault('is not positive definite: no series can have these correlations. Choose weaker ones.');
  }
  return flat;
}
