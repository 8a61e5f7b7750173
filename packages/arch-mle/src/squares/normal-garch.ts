import { borrow } from '@logvol/linalg/internal';
import { settledSums, settlingRow } from '../linear/settled-sums';
import { ThresholdLikelihood } from './threshold';
import { LARGEST_PRODUCT, LOG_TWO_PI, SMALLEST_PRODUCT, type Sums } from '../linear/tuned-likelihood';

function squaresOf(shocks: Float64Array, scale: number): Float64Array {
  const squares = borrow(shocks.length);
  for (let t = 0; t < squares.length; t++) squares[t] = shocks[t] * shocks[t] * scale;
  return squares;
}

/** The normal GARCH(1,1), the commonest fit of all, by passes that leave out what gamma and nu would need. */
export class NormalGarchLikelihood extends ThresholdLikelihood {
  private readonly squares: Float64Array;

  constructor(shocks: Float64Array, meanSquare: number) {
    super(shocks, meanSquare, [{ name: 'omega' }, { name: 'alpha1' }, { name: 'beta1' }]);
    this.squares = squaresOf(shocks, 1 / meanSquare);
  }

  scoreProducts(theta: Float64Array): Float64Array {
    const { squares, omegaUnit: unit } = this;
    const omega = theta[0] / unit, alpha = theta[1], beta = theta[2]; // prettier-ignore
    let ww = 0, aw = 0, aa = 0, bw = 0, ba = 0, bb = 0; // prettier-ignore
    for (
      let t = 0, s = omega + alpha + beta, dw = 1 / unit, da = 1, db = 1, one = dw;
      t < squares.length;
      t++
    ) {
      const square = squares[t];
      const pull = (0.5 * (square - s)) / (s * s);
      const w = pull * dw, a = pull * da, b = pull * db; // prettier-ignore
      ww += w * w;
      aw += a * w;
      aa += a * a;
      bw += b * w;
      ba += b * a;
      bb += b * b;
      dw = one + beta * dw;
      da = square + beta * da;
      db = s + beta * db;
      s = omega + alpha * square + beta * s;
    }
    return Float64Array.of(ww, aw, bw, aw, aa, ba, bw, ba, bb);
  }

  protected override pass(theta: Float64Array, scores: Float64Array[] | null): Sums | null {
    if (scores !== null) return super.pass(theta, scores);
    const { squares, omegaUnit, count } = this;
    const omega = theta[0] / omegaUnit, alpha = theta[1], beta = theta[2]; // prettier-ignore
    const settled = settlingRow(omega, beta, count);
    let s = omega + alpha + beta;
    let dw = 1, da = 1, db = 1, dbw = 0, dba = 0, dbb = 0, a2 = 0; // prettier-ignore
    let sum = 0, gw = 0, ga = 0, gb = 0, hww = 0, haw = 0, haa = 0, hbw = 0, hba = 0, hbb = 0; // prettier-ignore
    for (let t = 0; t < settled;) {
      let product = 1;
      // The logarithm stays outside this loop, since a call within it would keep its values out of registers.
      for (; t < settled && product < LARGEST_PRODUCT && product > SMALLEST_PRODUCT; t++) {
        const square = squares[t];
        const inverse = 1 / s;
        const ratio = square * inverse;
        const part = ratio * inverse;
        const first = inverse - part;
        const second = (part - first) * inverse;
        sum += ratio;
        product *= s;
        const byW = second * dw;
        gw += first * dw;
        hww += byW * dw;
        haw += byW * da;
        hbw += byW * db + first * dbw;
        dbw = dw + beta * dbw;
        dw = 1 + beta * dw;
        const byA = second * da;
        ga += first * da;
        haa += byA * da;
        hba += byA * db + first * dba;
        a2 = dba + beta * a2;
        dba = da + beta * dba;
        da = square + beta * da;
        gb += first * db;
        hbb += second * db * db + first * dbb;
        dbb = db + db + beta * dbb;
        db = s + beta * db;
        s = omega + alpha * square + beta * s;
      }
      sum += Math.log(product);
    }
    if (settled < count) {
      // On these rows dw is 1 / (1 − β), dbw its square, and db = ω dbw + α a1. Also Σ ε² / s = N − Σ f s.
      const level = omega * dw, drift = omega * dbw; // prettier-ignore
      const [logs, f0, fa, f1, f2, q0, qa, q1, qaa, qa1, q11] = settledSums(
        squares.subarray(settled),
        level,
        alpha,
        beta,
        [da, dba, a2],
      );
      const qb = drift * q0 + alpha * q1;
      sum += logs + (count - settled - level * f0 - alpha * fa);
      gw += dw * f0;
      ga += fa;
      gb += drift * f0 + alpha * f1;
      hww += dw * dw * q0;
      haw += dw * qa;
      haa += qaa;
      hbw += dw * qb + dbw * f0;
      hba += drift * qa + alpha * qa1 + f1;
      hbb += drift * qb + alpha * (drift * q1 + alpha * q11) + 2 * (drift * dw * f0 + alpha * f2);
    }
    return {
      value: sum + count * (Math.log(omegaUnit) + LOG_TWO_PI),
      slopes: [gw, ga, 0, gb],
      bends: [hww, haw, haa, 0, 0, 0, hbw, hba, 0, hbb],
    };
  }
}
