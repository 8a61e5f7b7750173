import { logGammaRatio } from './log-gamma-ratio';
import { digamma, trigamma } from './polygamma';

/** ln p(0) = ln Γ((ν + 1) / 2) − ln Γ(ν / 2) − ½ ln π(ν − 2), for the t density of variance 1. */
export function studentLogPeak(nu: number): number {
  return logGammaRatio(nu / 2, 0.5) - Math.log(Math.sqrt(Math.PI) * Math.sqrt(nu - 2));
}

/** The first and second derivatives of `studentLogPeak`. */
export function studentPeakDerivatives(nu: number): [number, number] {
  return [
    (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / (nu - 2)) / 2,
    (trigamma((nu + 1) / 2) - trigamma(nu / 2)) / 4 + 0.5 / (nu - 2) ** 2,
  ];
}
