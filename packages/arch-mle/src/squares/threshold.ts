import { scoreRows, studentT } from '@logvol/distributions';
import {
  LARGEST_PRODUCT,
  LOG_TWO_PI,
  SMALLEST_PRODUCT,
  TunedLikelihood,
  type Sums,
} from '../linear/tuned-likelihood';

const NAMES = ['omega', 'alpha1', 'gamma1', 'beta1', 'nu'];

/** −2 ln p(0) of the t density, and its two derivatives by ν. */
function peakOf(nu: number): number[] {
  const [zero, slope, bend, byNu, slopeByNu, shapeHessian] = [0, 0, 0, 0, 0, 0].map(
    () => new Float64Array(1),
  );
  const out = { slope, bend, byShape: [byNu], slopeByShape: [slopeByNu], shapeHessian };
  return [-2 * scoreRows(studentT, { nu }, zero, out), -2 * byNu[0], -2 * shapeHessian[0]];
}

/**
 * GJR(1,1) or GARCH(1,1), with normal or t shocks. It works in units of the mean square, where the presample is 1.
 * With r = ε² / s, k = ν + 1, m = ν − 2 and q = r / (m + r), and with k q = r and q = 0 for the normal,
 *
 *     −2ℓ_t = ln s + k ln(1 + r / m) − 2 ln p(0)     by s: (1 − k q) / s     twice: (k q (2 − q) − 1) / s²
 *     d_t = (1, ε², n ε², s)_{t−1} + β d_{t−1}       D_t = β D_{t−1} + d_{t−1} e_βᵀ + e_β d_{t−1}ᵀ
 */
export class ThresholdLikelihood extends TunedLikelihood {
  protected readonly places: number[];
  protected readonly omegaUnit: number;
  private readonly shocks: Float64Array;

  constructor(shocks: Float64Array, meanSquare: number, unknowns: readonly { readonly name: string }[]) {
    super(shocks.length);
    this.shocks = shocks;
    this.omegaUnit = meanSquare;
    this.places = unknowns.map(({ name }) => NAMES.indexOf(name));
    const nu = unknowns.some(({ name }) => name === 'nu') ? 6.5 : 0;
    if (!rehearsed.has(nu)) rehearse(nu);
  }

  sigma(theta: Float64Array): Float64Array {
    const { shocks, omegaUnit } = this;
    const [omega, alpha, gamma, beta] = this.widen(theta);
    return sigmaOf(shocks, omega, alpha, gamma, beta, omega + (alpha + gamma / 2 + beta) * omegaUnit);
  }

  protected pass(theta: Float64Array, scores: Float64Array[] | null): Sums | null {
    const { shocks, omegaUnit, count } = this;
    const wide = this.widen(theta);
    const perUnit = 1 / omegaUnit;
    const omega = wide[0] * perUnit, alpha = wide[1], gamma = wide[2], beta = wide[3], nu = wide[4]; // prettier-ignore
    const heavy = nu > 0;
    const k = nu + 1, m = nu - 2, perM = 1 / m; // prettier-ignore
    const peak = heavy ? peakOf(nu) : [LOG_TWO_PI, 0, 0];
    // Named by the parameters w, a, c (gamma), b and n: first and second derivatives of s, then the sums.
    let s = omega + alpha + gamma / 2 + beta;
    let dw = 1, da = 1, dc = 0.5, db = 1, dbw = 0, dba = 0, dbc = 0, dbb = 0; // prettier-ignore
    let logs = 0, product = 1, tails = 0, tailProduct = 1, kqs = 0, kqqs = 0, gw = 0, ga = 0, gc = 0, gb = 0; // prettier-ignore
    let hww = 0, haw = 0, haa = 0, hcw = 0, hca = 0, hcc = 0, hbw = 0, hba = 0, hbc = 0, hbb = 0; // prettier-ignore
    let hnw = 0, hna = 0, hnc = 0, hnb = 0; // prettier-ignore
    for (let t = 0; t < shocks.length; t++) {
      if (!(s > 0 && s < LARGEST_PRODUCT)) return null;
      const square = shocks[t] * shocks[t] * perUnit;
      const fall = fallOf(shocks[t]) * perUnit;
      const inverse = 1 / s;
      const ratio = square * inverse;
      const q = heavy ? ratio / (m + ratio) : 0;
      const kq = heavy ? k * q : ratio;
      const first = (1 - kq) * inverse;
      const second = (kq * (2 - q) - 1) * inverse * inverse;
      product *= s;
      if (product > LARGEST_PRODUCT || product < SMALLEST_PRODUCT || tailProduct > LARGEST_PRODUCT) {
        logs += Math.log(product);
        tails += Math.log(tailProduct);
        product = tailProduct = 1;
      }
      kqs += kq;
      if (heavy) {
        const mixed = (kq * (1 - q) * perM - q) * inverse;
        tailProduct *= 1 + ratio * perM;
        kqqs += kq * q;
        hnw += mixed * dw;
        hna += mixed * da;
        hnc += mixed * dc;
        hnb += mixed * db;
      }
      if (scores !== null) {
        scores[0][t] = -0.5 * first * dw * perUnit;
        scores[1][t] = -0.5 * first * da;
        scores[2][t] = -0.5 * first * dc;
        scores[3][t] = -0.5 * first * db;
        if (heavy) scores[4][t] = -0.5 * (Math.log(1 + ratio * perM) - kq * perM + peak[1]);
      }
      gw += first * dw;
      ga += first * da;
      gc += first * dc;
      gb += first * db;
      const byA = second * da, byC = second * dc, byB = second * db; // prettier-ignore
      hww += second * dw * dw;
      haw += byA * dw;
      haa += byA * da;
      hcw += byC * dw;
      hca += byC * da;
      hcc += byC * dc;
      hbw += byB * dw + first * dbw;
      hba += byB * da + first * dba;
      hbc += byB * dc + first * dbc;
      hbb += byB * db + first * dbb;
      dbw = dw + beta * dbw;
      dba = da + beta * dba;
      dbc = dc + beta * dbc;
      dbb = db + db + beta * dbb;
      dw = 1 + beta * dw;
      da = square + beta * da;
      dc = fall + beta * dc;
      db = s + beta * db;
      // The shock's terms are added first, since they cancel on the bound alpha + gamma = 0.
      s = alpha * square + gamma * fall + omega + beta * s;
    }
    tails += Math.log(tailProduct);
    const hnn = ((2 * kqs - kqqs) * perM - (2 * kqs) / k) * perM + count * peak[2];
    return {
      value: logs + Math.log(product) + (heavy ? k * tails : kqs) + count * (Math.log(omegaUnit) + peak[0]),
      slopes: [gw, ga, gc, gb, tails - kqs * perM + count * peak[1]],
      bends: [hww, haw, haa, hcw, hca, hcc, hbw, hba, hbc, hbb, hnw, hna, hnc, hnb, hnn],
    };
  }

  /** θ in the order of `NAMES`, with 0 for a parameter that the model lacks. */
  private widen(theta: Float64Array): Float64Array {
    const wide = new Float64Array(NAMES.length);
    this.places.forEach((place, a) => (wide[place] = theta[a]));
    return wide;
  }
}

const rehearsed = new Set<number>();

/**
 * Runs the pass on a few rows, with the branches of one density. Code that V8 compiles during a
 * first long call lacks them, and can leave every later fit three times as slow.
 */
function rehearse(nu: number): void {
  rehearsed.add(nu);
  const shocks = Float64Array.of(0.3, 1e60, -1e60, 1e60, 0.1, -0.9);
  const likelihood = new ThresholdLikelihood(
    shocks,
    0.5,
    NAMES.slice(0, nu > 0 ? 5 : 4).map((name) => ({ name })),
  );
  for (let call = 0; call < 8; call++) {
    const theta = Float64Array.of(0.1, 0.1, 0.05, 0.7, nu);
    likelihood.evaluate(theta);
    likelihood.scores(theta);
  }
}

/** n ε², without a branch on a sign that cannot be predicted. */
function fallOf(shock: number): number {
  return 0.5 * shock * (shock - Math.abs(shock));
}

function sigmaOf(
  shocks: Float64Array,
  omega: number,
  alpha: number,
  gamma: number,
  beta: number,
  first: number,
): Float64Array {
  const sigma = new Float64Array(shocks.length);
  for (let t = 0, s = first; t < sigma.length; t++) {
    const shock = shocks[t];
    sigma[t] = Math.sqrt(s);
    s = alpha * (shock * shock) + gamma * fallOf(shock) + omega + beta * s;
  }
  return sigma;
}
