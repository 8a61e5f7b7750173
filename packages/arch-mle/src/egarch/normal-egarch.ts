import { borrow } from '@logvol/linalg/internal';
import { LOG_TWO_PI, TunedLikelihood, type Sums } from '../linear/tuned-likelihood';

const MEAN_SIZE = Math.sqrt(2 / Math.PI);

/**
 * The normal EGARCH(1,1). With h = ln σ², p = α |z| + γ z, C = β − p / 2 and e = (0, −|z| / 2, −z / 2, 1),
 *
 *     −2ℓ_t = h + z² + ln 2π     d_{t+1} = (1, |z| − E|z|, z, h) + C d     D_{t+1} = C D + p d dᵀ / 4 + e dᵀ + d eᵀ
 */
export class NormalEgarchLikelihood extends TunedLikelihood {
  protected readonly places = [0, 1, 2, 3];
  protected readonly omegaUnit = 1;
  private readonly shocks: Float64Array;
  private readonly presample: number;
  /** 1 / σ at the θ of the last pass. */
  private readonly precision: Float64Array;
  private last: Float64Array | null = null;

  constructor(shocks: Float64Array, meanSquare: number) {
    super(shocks.length);
    this.shocks = shocks;
    this.presample = Math.log(meanSquare);
    this.precision = borrow(shocks.length);
  }

  sigma(theta: Float64Array): Float64Array {
    this.standardize(theta);
    const sigma = new Float64Array(this.count);
    for (let t = 0; t < sigma.length; t++) sigma[t] = 1 / this.precision[t];
    return sigma;
  }

  protected pass(theta: Float64Array, scores: Float64Array[] | null): Sums | null {
    if (!this.standardize(theta)) return null;
    const { shocks, precision, presample } = this;
    const omega = theta[0], alpha = theta[1], gamma = theta[2], beta = theta[3]; // prettier-ignore
    // Named by the parameters w, a, c (gamma) and b: first and second derivatives of h, then the sums.
    let h = omega + beta * presample;
    let dw = 1, da = 0, dc = 0, db = presample, sum = 0, gw = 0, ga = 0, gc = 0, gb = 0; // prettier-ignore
    let dww = 0, daw = 0, daa = 0, dcw = 0, dca = 0, dcc = 0, dbw = 0, dba = 0, dbc = 0, dbb = 0; // prettier-ignore
    let hww = 0, haw = 0, haa = 0, hcw = 0, hca = 0, hcc = 0, hbw = 0, hba = 0, hbc = 0, hbb = 0; // prettier-ignore
    for (let t = 0; t < shocks.length; t++) {
      const z = shocks[t] * precision[t];
      const size = Math.abs(z);
      const second = z * z;
      const first = 1 - second;
      sum += h + second;
      if (scores !== null) {
        scores[0][t] = -0.5 * first * dw;
        scores[1][t] = -0.5 * first * da;
        scores[2][t] = -0.5 * first * dc;
        scores[3][t] = -0.5 * first * db;
      }
      gw += first * dw;
      ga += first * da;
      gc += first * dc;
      gb += first * db;
      const byA = second * da, byC = second * dc, byB = second * db; // prettier-ignore
      hww += second * dw * dw + first * dww;
      haw += byA * dw + first * daw;
      haa += byA * da + first * daa;
      hcw += byC * dw + first * dcw;
      hca += byC * da + first * dca;
      hcc += byC * dc + first * dcc;
      hbw += byB * dw + first * dbw;
      hba += byB * da + first * dba;
      hbc += byB * dc + first * dbc;
      hbb += byB * db + first * dbb;
      const push = alpha * size + gamma * z;
      const carry = beta - 0.5 * push;
      // With u = e + p d / 8, the new terms of D are u dᵀ + d uᵀ.
      const eighth = 0.125 * push;
      const uw = eighth * dw, ua = eighth * da - 0.5 * size, uc = eighth * dc - 0.5 * z, ub = eighth * db + 1; // prettier-ignore
      dww = carry * dww + 2 * uw * dw;
      daw = carry * daw + ua * dw + uw * da;
      daa = carry * daa + 2 * ua * da;
      dcw = carry * dcw + uc * dw + uw * dc;
      dca = carry * dca + uc * da + ua * dc;
      dcc = carry * dcc + 2 * uc * dc;
      dbw = carry * dbw + ub * dw + uw * db;
      dba = carry * dba + ub * da + ua * db;
      dbc = carry * dbc + ub * dc + uc * db;
      dbb = carry * dbb + 2 * ub * db;
      dw = 1 + carry * dw;
      da = size - MEAN_SIZE + carry * da;
      dc = z + carry * dc;
      db = h + carry * db;
      h = omega - alpha * MEAN_SIZE + push + beta * h;
    }
    return {
      value: sum + shocks.length * LOG_TWO_PI,
      slopes: [gw, ga, gc, gb],
      bends: [hww, haw, haa, hcw, hca, hcc, hbw, hba, hbc, hbb],
    };
  }

  /** Fills `precision`, unless it is that of this θ already. False if a σ is out of range. */
  private standardize(theta: Float64Array): boolean {
    if (this.last?.every((value, a) => value === theta[a])) return true;
    const inRange = fillPrecision(this.shocks, theta, this.presample, this.precision);
    this.last = inRange ? theta.slice() : null;
    return inRange;
  }
}

/** Each exponential waits for the one before, so the recursion is in g = −h / 2, which leaves least between them. */
function fillPrecision(
  shocks: Float64Array,
  theta: Float64Array,
  presample: number,
  precision: Float64Array,
): boolean {
  const alpha = -0.5 * theta[1], gamma = -0.5 * theta[2], beta = theta[3]; // prettier-ignore
  const level = -0.5 * theta[0] - alpha * MEAN_SIZE;
  for (let t = 0, g = -0.5 * (theta[0] + beta * presample); t < shocks.length; t++) {
    if (!(Math.abs(g) < 300)) return false;
    const push = alpha * Math.abs(shocks[t]) + gamma * shocks[t];
    const rest = level + beta * g;
    g = rest + push * (precision[t] = Math.exp(g));
  }
  return true;
}
