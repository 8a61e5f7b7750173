import { checkNumber, checkProbability, checkSkewT } from './checks';
import type { Density, DensityFamily } from './contracts';
import { expectation } from './expectation';
import { scoreSkewT } from './scores/score-skew-t';
import { studentT } from './student-t';

/**
 * With p the t density of variance 1, c = p(0), a = 4 λ c (ν − 2) / (ν − 1) and b² = 1 + 3λ² − a², the variable
 * y = a + b z has the density p(y / (1 − λ)) below 0 and p(y / (1 + λ)) above. Moments on one side of z = 0 follow
 * from Q_k(x) = E[T^k 1{T > x}]:
 *
 *     Q₁ = p(x) (ν − 2 + x²) / (ν − 1),      Q₂ = Q₀ + x Q₁ (ν − 1) / (ν − 2)
 */
function at({ nu, skew }: Readonly<Record<string, number>>): Density {
  checkSkewT(nu, skew);
  const t = studentT.at({ nu });
  const tailMoment = (x: number): number => (Math.exp(t.logPdf(x)) * (nu - 2 + x * x)) / (nu - 1);
  const a = 4 * skew * tailMoment(0);
  const b = Math.sqrt(1 + 3 * skew * skew - a * a);
  const logB = Math.log(b);
  const left = 1 - skew;
  const right = 1 + skew;

  const logPdf = (z: number): number => {
    const y = a + b * z;
    return logB + t.logPdf(y / (y < 0 ? left : right));
  };
  const quantile = (p: number): number => {
    checkProbability(p);
    const y = p < left / 2 ? left * t.quantile(p / left) : -right * t.quantile((1 - p) / right);
    return (y - a) / b;
  };
  /** E|z| and E z² over the side of 0 that has the longer tail. The mode is on the other side. */
  const longSide = (): { first: number; second: number } => {
    const width = 1 + Math.abs(skew);
    const x = Math.abs(a) / width;
    const q0 = t.cdf(-x);
    const q1 = tailMoment(x);
    const q2 = q0 + (x * q1 * (nu - 1)) / (nu - 2);
    return {
      first: (width ** 2 * (q1 - x * q0)) / b,
      second: (width ** 3 * (q2 - 2 * x * q1 + x * x * q0)) / (b * b),
    };
  };

  return Object.freeze<Density>({
    id: 'skew-t',
    params: Object.freeze({ nu, skew }),
    logPdf,
    quantile,
    cdf(z) {
      checkNumber('z', z);
      const y = a + b * z;
      return y < 0 ? left * t.cdf(y / left) : 1 - right * t.cdf(-y / right);
    },
    sample: (random) => ((random.uniform() < left / 2 ? -left : right) * Math.abs(t.sample(random)) - a) / b,
    absoluteMoment(c) {
      checkNumber('c', c);
      if (c <= -1 || c >= nu) return Infinity;
      if (c === 0 || c === 2) return 1;
      return c === 1 ? 2 * longSide().first : expectation(logPdf, (z) => Math.abs(z) ** c);
    },
    negativeShare: () => (skew < 0 ? longSide().second : 1 - longSide().second),
    meanLogSquare: () => expectation(logPdf, (z) => 2 * Math.log(Math.abs(z))),
    tailMean(p) {
      const q = quantile(p);
      if (!Number.isFinite(q)) return Math.min(q, 0);
      const y = a + b * q;
      if (y < 0) return (left * t.tailMean(p / left) - a) / b;
      return (a * (1 - p) - right * right * tailMoment(y / right)) / (b * p);
    },
    expect: (f) => expectation(logPdf, f),
  });
}

/** The skewed t of Hansen (1994), with `nu` > 2 and −1 < `skew` < 1. A negative `skew` lengthens the left tail. */
export const skewT: DensityFamily = {
  id: 'skew-t',
  parameters: [
    { name: 'nu', start: 8, lower: 2.01, upper: 500 },
    { name: 'skew', start: 0, lower: -0.99, upper: 0.99 },
  ],
  at,
  score: scoreSkewT,
};
