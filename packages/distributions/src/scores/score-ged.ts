import { checkAbove } from '../checks';
import type { RowScores } from '../contracts';
import { logGamma, logGammaRatio } from '../log-gamma-ratio';
import { digamma, trigamma } from '../polygamma';

/** Closer to the cusp than this, 1 / z² could overflow, and the row counts as on it. */
const CUSP = 1e-140;

/** A function of ν with its first and second derivatives. */
type Curve = readonly [number, number, number];

function total(z: Float64Array, nu: number, logScale: number, peak: number): number {
  let sum = 0;
  for (let t = 0; t < z.length; t++) {
    const x = z[t];
    if (!Number.isNaN(x)) sum += peak - Math.exp(nu * (Math.log(Math.abs(x)) - logScale));
  }
  return sum;
}

function fill(z: Float64Array, nu: number, logScale: Curve, peak: Curve, out: RowScores): number {
  const { slope, bend, shapeHessian } = out;
  const byNu = out.byShape[0];
  const slopeByNu = out.slopeByShape[0];
  const drift = nu * logScale[1];
  const turn = 2 * logScale[1] + nu * logScale[2];
  let sum = 0;
  shapeHessian[0] = 0;
  for (let t = 0; t < z.length; t++) {
    const x = z[t];
    if (Number.isNaN(x)) {
      slope[t] = bend[t] = byNu[t] = slopeByNu[t] = 0;
      continue;
    }
    const distance = Math.log(Math.abs(x)) - logScale[0];
    const power = Math.exp(nu * distance);
    const growth = x === 0 ? 0 : distance - drift;
    const inverse = Math.abs(x) < CUSP ? 0 : 1 / x;
    sum += peak[0] - power;
    slope[t] = 0 - nu * power * inverse;
    bend[t] = 0 - nu * (nu - 1) * power * inverse * inverse;
    byNu[t] = peak[1] - power * growth;
    slopeByNu[t] = 0 - power * inverse * (1 + nu * growth);
    shapeHessian[0] += peak[2] - power * (growth * growth - turn);
  }
  return sum;
}

/** L = −ln 2 − ln s − ln Γ(1 + a) − |z / s|^ν, with a = 1 / ν and s² = Γ(a) / Γ(3a). */
export function scoreGed({ nu }: Readonly<Record<string, number>>, z: Float64Array, out?: RowScores): number {
  checkAbove('nu of the GED', nu, 0);
  const a = 1 / nu;
  const logScale = -0.5 * logGammaRatio(a, 2 * a);
  const peak = -Math.LN2 - logScale - logGamma(1 + a);
  if (!out) return total(z, nu, logScale, peak);
  const inNu = (value: number, byA: number, byATwice: number): Curve => [
    value,
    -a * a * byA,
    a ** 3 * (a * byATwice + 2 * byA),
  ];
  const scale1 = (digamma(a) - 3 * digamma(3 * a)) / 2;
  const scale2 = (trigamma(a) - 9 * trigamma(3 * a)) / 2;
  const peakCurve = inNu(peak, -scale1 - digamma(1 + a), -scale2 - trigamma(1 + a));
  return fill(z, nu, inNu(logScale, scale1, scale2), peakCurve, out);
}
