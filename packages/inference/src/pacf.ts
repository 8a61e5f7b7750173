import { LogvolError } from '@logvol/core';
import { acf, type Correlogram, type LagOptions } from './acf';

/**
 * The partial autocorrelations φ_kk, from the ρ of `acf` by the Durbin-Levinson recursion:
 *
 *     φ_kk = (ρ_k − Σ φ_{k−1,j} ρ_{k−j}) / v_{k−1}
 *     φ_kj = φ_{k−1,j} − φ_kk φ_{k−1,k−j},      v_k = v_{k−1} (1 − φ_kk²)
 */
export function pacf(values: ArrayLike<number>, options: LagOptions = {}): Correlogram {
  const correlogram = acf(values, options);
  const rho = correlogram.values;
  const partial = new Float64Array(rho.length);
  const phi = new Float64Array(rho.length);
  let v = 1;
  for (let k = 0; k < rho.length; k++) {
    if (!(v > 1e-12)) {
      const message = `The first ${k} lags predict the series exactly. Ask for at most ${k} lags.`;
      throw new LogvolError('collinear', message, { option: 'lags' });
    }
    const previous = phi.slice(0, k);
    let unexplained = rho[k];
    for (let j = 0; j < k; j++) unexplained -= previous[j] * rho[k - 1 - j];
    partial[k] = phi[k] = unexplained / v;
    for (let j = 0; j < k; j++) phi[j] -= phi[k] * previous[k - 1 - j];
    v *= 1 - phi[k] ** 2;
  }
  return { ...correlogram, values: partial };
}
