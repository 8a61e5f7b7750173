import { borrow, withScratch } from '@logvol/linalg/internal';
import type { Criterion, Linearization } from '../design';

/**
 * The tuned criterion for f_t = c + α y_{t−1} + β f_{t−1} from y = f = `before`, which keeps everything in registers.
 * With ρ = β after an observed row and ρ = α + β after a missing one,
 *
 *     d_t = (1, y_{t−1}, f_{t−1}) + ρ d_{t−1},      D_t = ρ D_{t−1} + d_{t−1} ∇ρᵀ + ∇ρ d_{t−1}ᵀ
 */
export class FirstOrderCriterion implements Criterion {
  readonly size = 3;
  readonly count: number;
  private readonly y: Float64Array;
  private readonly before: number;

  constructor(y: Float64Array, count: number, before = 0) {
    this.y = y;
    this.before = before;
    this.count = count;
    if (!rehearsed) withScratch(rehearse);
  }

  evaluate(theta: Float64Array, gradient?: Float64Array, hessian?: Float64Array): number {
    const { y, count, before } = this;
    const c = theta[0];
    const alpha = theta[1];
    const beta = theta[2];
    const phi = alpha + beta;
    // Named by the parameters c, a and b: first and second derivatives of f, then the sums.
    let f = c + phi * before;
    let dc = 1, da = before, db = before; // prettier-ignore
    let dca = 0, dcb = 0, daa = 0, dab = 0, dbb = 0; // prettier-ignore
    let rss = 0, gc = 0, ga = 0, gb = 0; // prettier-ignore
    let hcc = 0, hca = 0, hcb = 0, haa = 0, hab = 0, hbb = 0; // prettier-ignore
    for (let t = 0; t < y.length; t++) {
      const value = y[t];
      if (value === value) {
        const u = value - f;
        rss += u * u;
        gc += u * dc;
        ga += u * da;
        gb += u * db;
        hcc += dc * dc;
        hca += dc * da;
        haa += da * da;
        hcb += dc * db - u * dcb;
        hab += da * db - u * dab;
        hbb += db * db - u * dbb;
        // These two are fed by missing rows alone. Left to decay they would end as slow subnormal numbers.
        if (dca > 1e-30 || dca < -1e-30) {
          hca -= u * dca;
          haa -= u * daa;
          dca *= beta;
          daa *= beta;
        }
        dcb = dc + beta * dcb;
        dab = da + beta * dab;
        dbb = db + db + beta * dbb;
        dc = 1 + beta * dc;
        da = value + beta * da;
        db = f + beta * db;
        f = c + alpha * value + beta * f;
      } else {
        dca = dc + phi * dca;
        dcb = dc + phi * dcb;
        daa = da + da + phi * daa;
        dab = da + db + phi * dab;
        dbb = db + db + phi * dbb;
        dc = 1 + phi * dc;
        da = f + phi * da;
        db = f + phi * db;
        f = c + phi * f;
      }
    }
    if (gradient) {
      gradient[0] = -gc / count;
      gradient[1] = -ga / count;
      gradient[2] = -gb / count;
    }
    if (hessian) {
      hessian[0] = hcc / count;
      hessian[1] = hessian[3] = hca / count;
      hessian[2] = hessian[6] = hcb / count;
      hessian[4] = haa / count;
      hessian[5] = hessian[7] = hab / count;
      hessian[8] = hbb / count;
    }
    return rss / (2 * count);
  }

  fitted(theta: Float64Array): Float64Array {
    const { y, before } = this;
    const c = theta[0];
    const alpha = theta[1];
    const beta = theta[2];
    const fitted = borrow(y.length);
    for (let t = 0, f = c + (alpha + beta) * before; t < y.length; t++) {
      fitted[t] = f;
      const value = y[t];
      f = value === value ? c + alpha * value + beta * f : c + (alpha + beta) * f;
    }
    return fitted;
  }

  linearize(theta: Float64Array): Linearization {
    const [fitted, ...derivatives] = [0, 1, 2, 3].map(() => borrow(this.y.length));
    this.differentiate(theta, fitted, derivatives[0], derivatives[1], derivatives[2]);
    return { fitted, derivatives };
  }

  scoreProducts(theta: Float64Array, beside: Float64Array): Float64Array {
    const { y, before } = this;
    const c = theta[0];
    const alpha = theta[1];
    const beta = theta[2];
    const phi = alpha + beta;
    let f = c + phi * before;
    let dc = 1, da = before, db = before; // prettier-ignore
    // Named by the scores of c, a and b, and by e for the column beside them.
    let cc = 0, ca = 0, cb = 0, ce = 0, aa = 0, ab = 0, ae = 0, bb = 0, be = 0, ee = 0; // prettier-ignore
    for (let t = 0; t < y.length; t++) {
      const value = y[t];
      if (value === value) {
        const u = value - f;
        const sc = u * dc, sa = u * da, sb = u * db, e = beside[t]; // prettier-ignore
        cc += sc * sc;
        ca += sc * sa;
        cb += sc * sb;
        ce += sc * e;
        aa += sa * sa;
        ab += sa * sb;
        ae += sa * e;
        bb += sb * sb;
        be += sb * e;
        ee += e * e;
        dc = 1 + beta * dc;
        da = value + beta * da;
        db = f + beta * db;
        f = c + alpha * value + beta * f;
      } else {
        dc = 1 + phi * dc;
        da = f + phi * da;
        db = f + phi * db;
        f = c + phi * f;
      }
    }
    return Float64Array.of(cc, ca, cb, ce, ca, aa, ab, ae, cb, ab, bb, be, ce, ae, be, ee);
  }

  private differentiate(
    theta: Float64Array,
    fitted: Float64Array,
    byC: Float64Array,
    byAlpha: Float64Array,
    byBeta: Float64Array,
  ): void {
    const { y, before } = this;
    const c = theta[0];
    const alpha = theta[1];
    const beta = theta[2];
    let f = c + (alpha + beta) * before;
    for (let t = 0, dc = 1, da = before, db = before; t < y.length; t++) {
      fitted[t] = f;
      byC[t] = dc;
      byAlpha[t] = da;
      byBeta[t] = db;
      const observed = y[t] === y[t];
      const value = observed ? y[t] : f;
      const carry = observed ? beta : alpha + beta;
      dc = 1 + carry * dc;
      da = value + carry * da;
      db = f + carry * db;
      f = c + alpha * value + beta * f;
    }
  }
}

let rehearsed = false;

/**
 * Runs each loop on a few rows, before its first long call. V8 would otherwise compile it during that call, knowing
 * nothing of the lines before the loop, and throw the code away. Without this, Node 24 does so about 40
 * times in the first 200 fits and Node 20 up to 3 times; with it, neither does. On a busy machine, new code comes late.
 */
function rehearse(): void {
  rehearsed = true;
  const y = Float64Array.of(0.3, NaN, -0.7, NaN, 0.1, 0.9);
  const criterion = new FirstOrderCriterion(y, 4, 0.5);
  for (let call = 0; call < 8; call++) {
    const theta = Float64Array.of(0.1, 0.2, call % 2 === 0 ? 0.7 : -0.7);
    criterion.evaluate(theta, new Float64Array(3), new Float64Array(9));
    criterion.scoreProducts(theta, y);
    criterion.linearize(theta);
    criterion.fitted(theta);
  }
}
