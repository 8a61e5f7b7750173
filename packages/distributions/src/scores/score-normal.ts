import { NORMAL_LOG_PEAK } from '../constants';
import type { RowScores } from '../contracts';

function total(z: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < z.length; t++) {
    const x = z[t];
    if (!Number.isNaN(x)) sum += NORMAL_LOG_PEAK - 0.5 * x * x;
  }
  return sum;
}

function fill(z: Float64Array, { slope, bend }: RowScores): void {
  for (let t = 0; t < z.length; t++) {
    const missing = Number.isNaN(z[t]);
    slope[t] = missing ? 0 : -z[t];
    bend[t] = missing ? 0 : -1;
  }
}

/** L = −½ ln 2π − z² / 2. */
export function scoreNormal(_params: unknown, z: Float64Array, out?: RowScores): number {
  if (out) fill(z, out);
  return total(z);
}
