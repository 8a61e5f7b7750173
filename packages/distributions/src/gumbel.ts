import { checkNumber, checkProbability } from './checks';
import { EULER_GAMMA, GUMBEL_SCALE } from './constants';
import { continuedFraction } from './continued-fraction';
import type { Density, DensityFamily } from './contracts';
import { expectation } from './expectation';
import { scoreGumbel } from './scores/score-gumbel';

/** −Σ (−w)^k / (k^order k!) over k ≥ 1, for 0 ≤ w ≤ 1. At w = e^−x it is E[(X − x)₊^order] / order!, for order 1 or 2. */
function excess(w: number, order: number): number {
  let sum = 0;
  for (let k = 1, term = w; k <= 20; k++, term *= -w / k) sum += term / k ** order;
  return sum;
}

function logPdf(z: number): number {
  const x = z / GUMBEL_SCALE + EULER_GAMMA;
  return x === -Infinity ? x : -Math.log(GUMBEL_SCALE) - x - Math.exp(-x);
}

function quantile(p: number): number {
  checkProbability(p);
  return -GUMBEL_SCALE * (Math.log(-Math.log(p)) + EULER_GAMMA);
}

/** E[z | z ≤ q] = q − s e^w E₁(w), with w = −ln p and E₁ the exponential integral. */
function tailMean(p: number): number {
  const q = quantile(p);
  if (!Number.isFinite(q)) return Math.min(q, 0);
  const w = -Math.log(p);
  if (w <= 1) return -(q * (1 - p) + GUMBEL_SCALE * excess(w, 1)) / p;
  return (
    q -
    GUMBEL_SCALE /
      continuedFraction(
        (k) => -k * k,
        (k) => w + 2 * k + 1,
      )
  );
}

/** z = s (X − γ), where P(X ≤ x) = exp(−e^−x), s = √6 / π and γ is Euler's constant. */
const standardGumbel = /* @__PURE__ */ Object.freeze<Density>({
  id: 'gumbel',
  params: /* @__PURE__ */ Object.freeze({}),
  logPdf,
  quantile,
  tailMean,
  cdf(z) {
    checkNumber('z', z);
    return Math.exp(-Math.exp(-z / GUMBEL_SCALE - EULER_GAMMA));
  },
  sample: (random) => quantile(random.uniform()),
  absoluteMoment(c) {
    checkNumber('c', c);
    if (c <= -1 || c === Infinity) return Infinity;
    if (c === 0 || c === 2) return 1;
    if (c === 1) return 2 * GUMBEL_SCALE * excess(Math.exp(-EULER_GAMMA), 1);
    return expectation(logPdf, (z) => Math.abs(z) ** c);
  },
  negativeShare: () => 1 - 2 * GUMBEL_SCALE ** 2 * excess(Math.exp(-EULER_GAMMA), 2),
  meanLogSquare: () => expectation(logPdf, (z) => 2 * Math.log(Math.abs(z))),
  expect: (f) => expectation(logPdf, f),
});

/** The Gumbel distribution of maxima, moved and scaled to mean 0 and variance 1. It has no parameters. */
export const gumbel: DensityFamily = {
  id: 'gumbel',
  parameters: [],
  at: () => standardGumbel,
  score: scoreGumbel,
};
