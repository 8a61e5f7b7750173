import type { Density } from '@logvol/distributions';
import { exponentialMoment } from './expected-variances';

const TERMS = 40;
/** Below this size of its coefficients, a shock's log-moment is half its variance to about 1e-12. */
const SMALL = 1e-4;

/** Whether E exp(c |z|) is finite for every c. */
export function hasLightTails({ id, params }: Density): boolean {
  return id === 'normal' || (id === 'ged' && params.nu > 1);
}

/** E |z|^p exp(a |z| + b z) = Σ_k E|z|^{p+k} ((a + b)^k + (a − b)^k) / (2 k!) for a symmetric z; NaN if that is slow. */
function bySeries(moments: Float64Array, power: number, a: number, b: number): number {
  let sum = moments[power];
  let up = 0.5;
  let down = 0.5;
  for (let k = 1; k < TERMS; k++) {
    up *= (a + b) / k;
    down *= (a - b) / k;
    sum += moments[power + k] * (up + down);
    if (moments[power + k] * (Math.abs(up) + Math.abs(down)) < 1e-15) return sum;
  }
  return NaN;
}

/** ln E |z|^power exp(a (|z| − E|z|) + b z), for a power of 0 or 2. A product needs thousands, so quadrature comes last. */
export function logExponentialMoments(density: Density): (power: 0 | 2, a: number, b: number) => number {
  const size = density.absoluteMoment(1);
  const moments = hasLightTails(density)
    ? Float64Array.from({ length: TERMS + 2 }, (_, k) => density.absoluteMoment(k))
    : null;
  const signedSquare = 1 - 2 * density.negativeShare();
  return (power, a, b) => {
    const series = moments === null ? NaN : bySeries(moments, power, a, b);
    if (series > 0) return Math.log(series) - a * size;
    if (power === 2)
      return Math.log(density.expect((z) => z * z * Math.exp(a * Math.abs(z) + b * z))) - a * size;
    if (Math.abs(a) + Math.abs(b) < SMALL)
      return (a * a * (1 - size * size) + b * b) / 2 + a * b * signedSquare;
    return Math.log(exponentialMoment(density, a, b)) - a * size;
  };
}
