import { outerProducts } from '@logvol/core/internal/statistics';
import type { Columns } from './columns';

/** Sample moments over the complete rows, with their count as the divisor. */
export interface Moments {
  readonly count: number;
  readonly means: readonly number[];
  readonly deviations: readonly number[];
  readonly correlations: Float64Array;
}

function centre(column: Float64Array): { count: number; mean: number; values: Float64Array } {
  let count = 0;
  let sum = 0;
  for (let t = 0; t < column.length; t++) {
    if (column[t] !== column[t]) continue;
    count++;
    sum += column[t];
  }
  const mean = sum / count;
  const values = new Float64Array(column.length);
  for (let t = 0; t < column.length; t++) if (column[t] === column[t]) values[t] = column[t] - mean;
  return { count, mean, values };
}

export function momentsOf(columns: Columns): Moments {
  const n = columns.length;
  const centred = columns.map(centre);
  const { count } = centred[0];
  const correlations = outerProducts(centred.map(({ values }) => values));
  const deviations = centred.map((_, i) => Math.sqrt(correlations[i * n + i] / count));
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) correlations[i * n + j] /= count * (deviations[i] * deviations[j]);
    correlations[i * n + i] = 1;
  }
  return { count, means: centred.map(({ mean }) => mean), deviations, correlations };
}
