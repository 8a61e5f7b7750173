import { LogvolError } from '@logvol/core';
import type { Matrix } from './types';

/** The series as the user lists them, and sorted by name, which is the order of all the work. */
export interface Order {
  readonly names: readonly string[];
  readonly sorted: readonly string[];
  /** The place in `sorted` of each of `names`. */
  readonly rank: readonly number[];
}

export function orderOf(names: readonly string[]): Order {
  const isList: boolean = Array.isArray(names);
  if (!isList || names.some((name) => typeof name !== 'string')) {
    throw new LogvolError('invalid-option', 'The names of the series must be a list of texts.');
  }
  if (names.length < 2) {
    const message = `Correlations need at least 2 series, not ${names.length}. Give more columns.`;
    throw new LogvolError('invalid-option', message);
  }
  const sorted = [...names].sort();
  const twice = sorted.find((name, i) => name === sorted[i + 1]);
  if (twice !== undefined) {
    throw new LogvolError('invalid-option', `Two series are named "${twice}". Give each its own name.`);
  }
  return { names: Object.freeze([...names]), sorted, rank: names.map((name) => sorted.indexOf(name)) };
}

/** The user's matrix from the lower triangle of a flat one in sorted order. */
export function toMatrix(lower: Float64Array, { rank }: Order): Matrix {
  return rank.map((i) => rank.map((j) => lower[Math.max(i, j) * rank.length + Math.min(i, j)]));
}
