import { checkAbove } from './checks';
import type { Density, DensityFamily } from './contracts';
import { logGammaRatio } from './log-gamma-ratio';
import { logOnePlusSquare } from './log-one-plus-square';
import { digamma } from './polygamma';
import { scoreStudentT } from './scores/score-student-t';
import { studentLogPeak } from './student-peak';
import { studentTail } from './student-tail';
import { symmetricDensity } from './symmetric-density';

/**
 *     p(z) = Γ((ν + 1) / 2) / (Γ(ν / 2) √(π (ν − 2))) · (1 + z² / (ν − 2))^(−(ν + 1) / 2)
 *     E|z|^c = (ν − 2)^(c/2) Γ((c + 1) / 2) Γ((ν − c) / 2) / (Γ(½) Γ(ν / 2)),  for −1 < c < ν
 *     E[z 1{z > x}] = p(x) (ν − 2 + x²) / (ν − 1)
 */
function at({ nu }: Readonly<Record<string, number>>): Density {
  checkAbove('nu of the t density', nu, 2);
  const scale = Math.sqrt(nu - 2);
  const logPeak = studentLogPeak(nu);
  return symmetricDensity({
    id: 't',
    params: { nu },
    logPdf: (z) => logPeak - ((nu + 1) / 2) * logOnePlusSquare(z / scale),
    tail: (x) => studentTail(x * (Math.sqrt(nu) / scale), nu),
    tailMoment: (x) =>
      ((nu - 2) / (nu - 1)) * Math.exp(logPeak - ((nu - 1) / 2) * logOnePlusSquare(x / scale)),
    logAbsoluteMoment: (c) =>
      c < nu ? c * Math.log(scale) + logGammaRatio(0.5, c / 2) + logGammaRatio(nu / 2, -c / 2) : Infinity,
    meanLogSquare: () => Math.log(nu - 2) + digamma(0.5) - digamma(nu / 2),
    // The polar method of Bailey (1994).
    sample(random) {
      for (;;) {
        const u = 2 * random.uniform() - 1;
        const v = 2 * random.uniform() - 1;
        const w = u * u + v * v;
        if (w < 1 && u !== 0) return scale * u * Math.sqrt(Math.expm1((-2 / nu) * Math.log(w)) / w);
      }
    },
  });
}

/** Student's t with `nu` > 2 degrees of freedom, scaled to variance 1. */
export const studentT: DensityFamily = {
  id: 't',
  parameters: [{ name: 'nu', start: 8, lower: 2.01, upper: 500 }],
  at,
  score: scoreStudentT,
};
