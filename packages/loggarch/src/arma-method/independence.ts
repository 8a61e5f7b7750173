import { outerProducts } from '@logvol/core/internal/statistics';
import { borrow, invertFree, withScratch } from '@logvol/linalg/internal';

/** Below this variance inflation, a thousandth of each column is its own, which rounding cannot feign. */
const MOST_INFLATION = 1e6;

function whereObserved(values: Float64Array, y: Float64Array): Float64Array {
  const kept = borrow(y.length);
  for (let t = 0; t < y.length; t++) kept[t] = y[t] === y[t] ? values[t] : 0;
  return kept;
}

/**
 * Whether their sums of products show that a constant and the columns are far from collinear, on the rows where y is
 * observed. That spares most designs the decomposition which settles a close case.
 */
export function areClearlyIndependent(columns: readonly Float64Array[], y: Float64Array): boolean {
  if (columns.length === 0) return true;
  const size = columns.length + 1;
  const sums = withScratch(() =>
    outerProducts([borrow(y.length).fill(1), ...columns].map((values) => whereObserved(values, y))),
  );
  const inverse = invertFree(sums, size, []);
  const isClear = (entry: number, i: number): boolean =>
    i % (size + 1) > 0 || entry * sums[i] < MOST_INFLATION;
  return inverse?.every(isClear) ?? false;
}
