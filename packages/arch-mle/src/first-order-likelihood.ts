import { borrow, rootMeanSquare, type Likelihood } from '@logvol/core';
import { squaresOf } from './squares-of';

const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

/**
 * The tuned likelihood of a normal GARCH(1,1) with a zero mean and no missing row, in θ = (omega, alpha, beta).
 * It works in units of the mean square, where the presample is 1.
 *
 *     −2ℓ_t = ln s + ε²/s     d_t = (1, ε²_{t−1}, s_{t−1}) + β d_{t−1}     D_t = β D_{t−1} + d_{t−1} e_βᵀ + e_β d_{t−1}ᵀ
 */
export class FirstOrderLikelihood implements Likelihood {
  readonly count: number;
  readonly derivatives = 2;
  readonly meanSize = 0;
  readonly inexact = [];
  private readonly squares: Float64Array;
  private readonly unit: number;

  constructor(shocks: Float64Array) {
    this.count = shocks.length;
    this.unit = rootMeanSquare(shocks) ** 2;
    this.squares = squaresOf(shocks, 1 / this.unit);
  }

  evaluate(theta: Float64Array, gradient?: Float64Array, hessian?: Float64Array): number {
    const { squares, unit } = this;
    const omega = theta[0] / unit;
    const alpha = theta[1];
    const beta = theta[2];
    // Named by the parameters w, a and b: first and second derivatives of s, then the sums.
    let s = omega + alpha + beta;
    let dw = 1, da = 1, db = 1, dwb = 0, dab = 0, dbb = 0; // prettier-ignore
    let sum = 0, product = 1, gw = 0, ga = 0, gb = 0; // prettier-ignore
    let hww = 0, hwa = 0, hwb = 0, haa = 0, hab = 0, hbb = 0; // prettier-ignore
    for (let t = 0; t < squares.length; t++) {
      const inverse = 1 / s;
      const ratio = squares[t] * inverse;
      const first = (1 - ratio) * inverse;
      const second = (ratio + ratio - 1) * inverse * inverse;
      sum += ratio;
      // One logarithm serves a whole run of rows, through their product.
      product *= s;
      if (product > 1e150 || product < 1e-150) {
        sum += Math.log(product);
        product = 1;
      }
      gw += first * dw;
      ga += first * da;
      gb += first * db;
      const byW = second * dw;
      const byA = second * da;
      hww += byW * dw;
      hwa += byW * da;
      haa += byA * da;
      hwb += byW * db + first * dwb;
      hab += byA * db + first * dab;
      hbb += second * db * db + first * dbb;
      dwb = dw + beta * dwb;
      dab = da + beta * dab;
      dbb = db + db + beta * dbb;
      dw = 1 + beta * dw;
      da = squares[t] + beta * da;
      db = s + beta * db;
      s = omega + alpha * squares[t] + beta * s;
    }
    const scale = 1 / (2 * squares.length);
    gradient?.set([gw / unit, ga, gb].map((entry) => entry * scale));
    hessian?.set(
      [hww / unit / unit, hwa / unit, hwb / unit, hwa / unit, haa, hab, hwb / unit, hab, hbb].map(
        (entry) => entry * scale,
      ),
    );
    return (sum + Math.log(product)) * scale + Math.log(unit) / 2 + LOG_ROOT_TWO_PI;
  }

  scores(theta: Float64Array): Float64Array[] {
    const scores = [0, 1, 2].map(() => borrow(this.count));
    this.fillScores(theta, scores[0], scores[1], scores[2]);
    return scores;
  }

  sigma(theta: Float64Array): Float64Array {
    const { squares, unit } = this;
    const sigma = new Float64Array(squares.length);
    const omega = theta[0] / unit;
    for (let t = 0, s = omega + theta[1] + theta[2]; t < sigma.length; t++) {
      sigma[t] = Math.sqrt(s * unit);
      s = omega + theta[1] * squares[t] + theta[2] * s;
    }
    return sigma;
  }

  private fillScores(
    theta: Float64Array,
    byOmega: Float64Array,
    byAlpha: Float64Array,
    byBeta: Float64Array,
  ): void {
    const { squares, unit } = this;
    const omega = theta[0] / unit;
    const alpha = theta[1];
    const beta = theta[2];
    const inverseUnit = 1 / unit;
    for (let t = 0, s = omega + alpha + beta, dw = 1, da = 1, db = 1; t < squares.length; t++) {
      const inverse = 1 / s;
      const pull = 0.5 * (squares[t] * inverse - 1) * inverse;
      byOmega[t] = pull * dw * inverseUnit;
      byAlpha[t] = pull * da;
      byBeta[t] = pull * db;
      dw = 1 + beta * dw;
      da = squares[t] + beta * da;
      db = s + beta * db;
      s = omega + alpha * squares[t] + beta * s;
    }
  }
}
