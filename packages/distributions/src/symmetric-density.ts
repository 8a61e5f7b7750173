import { checkNumber, checkProbability } from './checks';
import type { Density } from './contracts';
import { expectation } from './expectation';

/** What sets one symmetric, single-peaked distribution of variance 1 apart from the others. */
interface SymmetricLaw extends Pick<Density, 'id' | 'params' | 'logPdf' | 'sample' | 'meanLogSquare'> {
  /** P(z > x), for x ≥ 0. */
  tail(x: number): number;
  /** The inverse of `tail`, for 0 < p < ½, if it has a closed form. */
  inverseTail?(p: number): number;
  /** E[z 1{z > x}], for finite x ≥ 0. */
  tailMoment(x: number): number;
  /** ln E|z|^c, for finite c > −1. */
  logAbsoluteMoment(c: number): number;
}

/** Solves ln tail(e^u) = ln p by Newton's method, and bisects whenever a step leaves the bracket or gains little. */
function invertTail(law: SymmetricLaw, p: number): number {
  // The density is highest at 0, which bounds x from below; Chebyshev's inequality bounds it from above.
  let low = Math.log(0.5 - p) - law.logPdf(0) - 1;
  let high = -0.5 * Math.log(2 * p);
  let u = (low + high) / 2;
  let moved = high - low;
  while (moved > 4 * Number.EPSILON * Math.max(1, Math.abs(u))) {
    const x = Math.exp(u);
    const tail = law.tail(x);
    if (tail > p) low = u;
    else high = u;
    const step = Math.log(tail / p) * Math.exp(Math.log(tail) - u - law.logPdf(x));
    if (Math.abs(step) < 1e-12) return x * Math.exp(step);
    const next =
      u + step > low && u + step < high && Math.abs(step) < moved / 2 ? u + step : (low + high) / 2;
    moved = Math.abs(next - u);
    u = next;
  }
  return Math.exp(u);
}

/** Completes a symmetric distribution to a density. */
export function symmetricDensity(law: SymmetricLaw): Density {
  const quantile = (p: number): number => {
    checkProbability(p);
    if (p === 0.5) return 0;
    if (p > 0.5) return -quantile(1 - p);
    if (p === 0) return -Infinity;
    return -(law.inverseTail?.(p) ?? invertTail(law, p));
  };
  return Object.freeze<Density>({
    id: law.id,
    params: Object.freeze(law.params),
    logPdf: law.logPdf,
    sample: law.sample,
    meanLogSquare: law.meanLogSquare,
    negativeShare: () => 0.5,
    quantile,
    cdf(z) {
      checkNumber('z', z);
      return z < 0 ? law.tail(-z) : 1 - law.tail(z);
    },
    absoluteMoment(c) {
      checkNumber('c', c);
      return c <= -1 || c === Infinity ? Infinity : Math.exp(law.logAbsoluteMoment(c));
    },
    tailMean(p) {
      const q = quantile(p);
      if (Number.isFinite(q)) return -law.tailMoment(Math.abs(q)) / p;
      return Math.min(q, 0);
    },
    expect: (f) => expectation(law.logPdf, f),
  });
}
