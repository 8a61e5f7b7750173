import { checkAbove } from './checks';
import type { Density, DensityFamily, Random } from './contracts';
import { gammaTail } from './gamma-tail';
import { logGamma, logGammaRatio } from './log-gamma-ratio';
import { digamma } from './polygamma';
import { scoreGed } from './scores/score-ged';
import { symmetricDensity } from './symmetric-density';

/** A draw from the gamma distribution with a shape of at least 1 and scale 1 (Marsaglia and Tsang 2000). */
function sampleGamma(random: Random, shape: number): number {
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const x = random.normal();
    const root = 1 + c * x;
    if (root <= 0) continue;
    const v = root * root * root;
    const square = x * x;
    const u = random.uniform();
    if (u < 1 - 0.0331 * square * square || Math.log(u) < square / 2 + d * (1 - v + Math.log(v)))
      return d * v;
  }
}

/**
 * With a = 1 / ν and s² = Γ(a) / Γ(3a), |z / s|^ν has the gamma distribution of shape a:
 *
 *     p(z) = exp(−|z / s|^ν) / (2 s Γ(1 + a)),      E|z|^c = s^c Γ((c + 1) a) / Γ(a)
 */
function at({ nu }: Readonly<Record<string, number>>): Density {
  checkAbove('nu of the GED', nu, 0);
  const a = 1 / nu;
  const logScale = -0.5 * logGammaRatio(a, 2 * a);
  const logPeak = -Math.LN2 - logScale - logGamma(1 + a);
  const logPower = (z: number): number => nu * (Math.log(Math.abs(z)) - logScale);
  const halfTail = (shape: number, x: number): number =>
    0.5 * gammaTail(shape, Math.exp(logPower(x)), logPower(x));
  const logAbsoluteMoment = (c: number): number => c * logScale + logGammaRatio(a, c * a);
  return symmetricDensity({
    id: 'ged',
    params: { nu },
    logPdf: (z) => logPeak - Math.exp(logPower(z)),
    tail: (x) => halfTail(a, x),
    tailMoment: (x) => Math.exp(logAbsoluteMoment(1)) * halfTail(2 * a, x),
    logAbsoluteMoment,
    meanLogSquare: () => 2 * (logScale + a * digamma(a)),
    // z = s U G^a, with U uniform on (−1, 1) and G gamma of shape 1 + a.
    sample: (random) =>
      (2 * random.uniform() - 1) * Math.exp(logScale + a * Math.log(sampleGamma(random, 1 + a))),
  });
}

/** The generalised error distribution with shape `nu` > 0 and variance 1. 2 is the normal distribution, and 1 is Laplace's. */
export const ged: DensityFamily = {
  id: 'ged',
  parameters: [{ name: 'nu', start: 1.5, lower: 0.1, upper: 50 }],
  at,
  smooth: false,
  score: scoreGed,
};
