import { EULER_GAMMA, GUMBEL_SCALE } from '../constants';
import type { RowScores } from '../contracts';

/** L = −ln s − x − e^−x, with x = z / s + γ. */
export function scoreGumbel(_params: unknown, z: Float64Array, out?: RowScores): number {
  const rate = 1 / GUMBEL_SCALE;
  const logRate = Math.log(rate);
  let sum = 0;
  for (let t = 0; t < z.length; t++) {
    if (Number.isNaN(z[t])) {
      if (out) out.slope[t] = out.bend[t] = 0;
      continue;
    }
    const x = z[t] * rate + EULER_GAMMA;
    const decay = Math.exp(-x);
    sum += decay === Infinity ? -Infinity : logRate - x - decay;
    if (out) {
      out.slope[t] = rate * (decay - 1);
      out.bend[t] = -rate * rate * decay;
    }
  }
  return sum;
}
