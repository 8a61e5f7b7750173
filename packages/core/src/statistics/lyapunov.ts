import { createRandom, type Density } from '@logvol/distributions';
import { total } from '@logvol/linalg/internal';

/** The recursion s_t = Σ_{i=1}^{order} c_i(z_{t−i}) s_{t−i}, with independent z of one density. */
export interface RandomRecursion {
  readonly order: number;
  readonly density: Pick<Density, 'sample'>;
  /** c_lag(z), with lags from 1. */
  coefficient(lag: number, z: number): number;
}

export interface LyapunovEstimate {
  /** −Infinity if the product of the matrices becomes zero. */
  readonly exponent: number;
  readonly standardError: number;
}

const BATCHES = 50;
const BATCH_ROWS = 4000;

/**
 * γ = lim ln ‖A(z_t) ⋯ A(z_1) w‖ / t, where A(z) is the companion matrix with the c_i(z) as its first column.
 * The standard error is that of the means of batches, after one batch in which w finds its direction.
 */
export function topLyapunov(recursion: RandomRecursion, seed: number): LyapunovEstimate {
  const { order, density } = recursion;
  const random = createRandom(seed);
  const w = Float64Array.from({ length: order + 1 }, (_, i) => (i < order ? random.uniform() : 0));
  const means: number[] = [];
  for (let batch = 0; batch <= BATCHES; batch++) {
    let growth = 0;
    for (let row = 0; row < BATCH_ROWS; row++) {
      const z = density.sample(random);
      const s = w[0];
      let norm = 0;
      for (let i = 0; i < order; i++) {
        w[i] = recursion.coefficient(i + 1, z) * s + w[i + 1];
        norm += Math.abs(w[i]);
      }
      if (norm === 0) return { exponent: -Infinity, standardError: 0 };
      for (let i = 0; i < order; i++) w[i] /= norm;
      growth += Math.log(norm);
    }
    if (batch > 0) means.push(growth / BATCH_ROWS);
  }
  const exponent = total(means) / BATCHES;
  const squares = means.reduce((sum, mean) => sum + (mean - exponent) ** 2, 0);
  return { exponent, standardError: Math.sqrt(squares / (BATCHES - 1) / BATCHES) };
}
