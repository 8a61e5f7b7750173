import { checkAbove, checkNumber } from './checks';
import { continuedFraction } from './continued-fraction';
import { logGammaRatio } from './log-gamma-ratio';
import { logOnePlusSquare } from './log-one-plus-square';
import { normalTail } from './normal-tail';

/** Beyond this the continued fraction loses digits, and Hill's expansion is exact to rounding. */
const NEARLY_NORMAL = 1e5;

/**
 * The F in I_y(a, b) = y^a (1 − y)^b / (a B(a, b) F). It converges fast for y < (a + 1) / (a + b + 2).
 *
 * With stdlib's `betainc` the tail is about as exact (1e-14 against 3e-14) and takes 1.6 times as long. It is 77 KB
 * minified, and this package is in every browser bundle.
 */
function betaFraction(y: number, a: number, b: number): number {
  const numerator = (k: number): number => {
    const m = Math.floor(k / 2);
    return (y * (k % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m))) / ((a + k - 1) * (a + k));
  };
  return continuedFraction(numerator, () => 1);
}

/** P(T > x) = ½ I_y(df / 2, ½), with y = df / (df + x²), for Student's T with df degrees of freedom. */
export function studentTail(x: number, df: number): number {
  checkNumber('x', x);
  if (df === Infinity) return normalTail(x);
  checkAbove('df', df, 0);
  if (x < 0) return 1 - studentTail(-x, df);
  const logY = -logOnePlusSquare(x / Math.sqrt(df));
  if (df > NEARLY_NORMAL) {
    // Hill (1970).
    const w = Math.sqrt((df - 0.5) * -logY);
    return w === Infinity ? 0 : normalTail(w * (1 + (w * w + 3) / (48 * (df - 0.5) ** 2)));
  }
  const a = df / 2;
  const y = Math.exp(logY);
  const rest = -Math.expm1(logY);
  const front = Math.exp(a * logY + logGammaRatio(a, 0.5)) * Math.sqrt(rest / Math.PI);
  return y < (a + 1) / (a + 2.5)
    ? front / (df * betaFraction(y, a, 0.5))
    : 0.5 - front / betaFraction(rest, 0.5, a);
}
