import type { Criterion, Design, Linearization } from '../design';

/**
 * The criterion for any design. With k_{a,t} = ∂(lag term a)/∂f_{t−lag}, which counts y as f where y is missing,
 *
 *     d_t = regressors_t + Σ_a θ_a k_{a,t} d_{t−lag}
 *     Σ u_t ∂²f_t = C + Cᵀ,   C_a = Σ_t λ_t k_{a,t} d_{t−lag},   λ_t = u_t + Σ_a θ_a k_{a,t+lag} λ_{t+lag}
 *
 * The backward recursion in λ gives the exact Hessian without carrying a matrix from row to row.
 */
export class GeneralCriterion implements Criterion {
  readonly size: number;
  readonly count: number;
  private readonly design: Design;
  private readonly lead: number;
  private readonly end: number;
  private readonly lags: Int32Array;
  private readonly onY: Float64Array;
  private readonly onF: Float64Array;
  private readonly offsets: Float64Array;
  // These are indexed by lead + row.
  private readonly weights: Float64Array[];
  private readonly missing: Uint8Array;
  private readonly y: Float64Array;
  private readonly f: Float64Array;
  private readonly adjoint: Float64Array;
  private readonly d: Float64Array;

  constructor(design: Design, count: number) {
    const { y, before = new Float64Array(0), lagTerms, columns, curve } = design;
    const lead = lagTerms.reduce((most, { lag }) => Math.max(most, lag), before.length);
    const end = lead + y.length;
    const padded = (values: Float64Array, fill: number): Float64Array => {
      const all = new Float64Array(end).fill(fill, 0, lead);
      all.set(values, lead);
      return all;
    };
    const ones = new Float64Array(end).fill(1);
    this.design = design;
    this.size = 1 + lagTerms.length + columns.length + (curve?.size ?? 0);
    this.count = count;
    this.lead = lead;
    this.end = end;
    this.lags = Int32Array.from(lagTerms, ({ lag }) => lag);
    this.onY = Float64Array.from(lagTerms, ({ onY }) => onY);
    this.onF = Float64Array.from(lagTerms, ({ onF }) => onF);
    this.offsets = Float64Array.from(lagTerms, ({ offset = 0 }) => offset);
    this.weights = lagTerms.map(({ weights }) => (weights ? padded(weights.values, weights.before) : ones));
    this.y = padded(y, 0);
    this.y.set(before, lead - before.length);
    this.missing = new Uint8Array(end);
    for (let t = lead; t < end; t++) if (Number.isNaN(this.y[t])) this.missing[t] = 1;
    this.f = this.y.slice();
    this.adjoint = new Float64Array(end + lead);
    this.d = new Float64Array(end * this.size);
  }

  evaluate(theta: Float64Array, gradient?: Float64Array, hessian?: Float64Array): number {
    const value = this.forward(theta) / (2 * this.count);
    if (!Number.isFinite(value) || (gradient === undefined && hessian === undefined)) return value;
    this.differentiate(theta);
    if (gradient) this.fillGradient(gradient);
    if (hessian) this.fillHessian(theta, hessian);
    return value;
  }

  fitted(theta: Float64Array): Float64Array {
    this.forward(theta);
    return this.f.slice(this.lead);
  }

  linearize(theta: Float64Array): Linearization {
    const { d, size, lead, end } = this;
    const fitted = this.fitted(theta);
    this.differentiate(theta);
    const derivatives = Array.from({ length: size }, (_, a) => {
      const column = new Float64Array(end - lead);
      for (let t = lead; t < end; t++) column[t - lead] = d[t * size + a];
      return column;
    });
    return { fitted, derivatives };
  }

  private lambda(theta: Float64Array): Float64Array {
    return theta.subarray(1 + this.lags.length + this.design.columns.length);
  }

  /** Fills f, and y where it is missing. Answers Σ u². */
  private forward(theta: Float64Array): number {
    const { y, f, missing, lags, onY, onF, offsets, weights, lead, end } = this;
    const { columns, curve } = this.design;
    f.fill(0, lead);
    if (curve) f.set(curve.values(this.lambda(theta)), lead);
    for (let j = 0; j < columns.length; j++) {
      const column = columns[j];
      const coefficient = theta[1 + lags.length + j];
      for (let t = lead; t < end; t++) f[t] += coefficient * column[t - lead];
    }
    let rss = 0;
    for (let t = lead; t < end; t++) {
      let sum = theta[0] + f[t];
      for (let a = 0; a < lags.length; a++) {
        const s = t - lags[a];
        sum += theta[1 + a] * weights[a][s] * (onY[a] * y[s] + onF[a] * f[s] + offsets[a]);
      }
      f[t] = sum;
      if (missing[t]) y[t] = sum;
      else rss += (y[t] - sum) * (y[t] - sum);
    }
    return rss;
  }

  private differentiate(theta: Float64Array): void {
    const { y, f, d, missing, lags, onY, onF, offsets, weights, lead, end, size } = this;
    const { columns, curve } = this.design;
    const direct = curve ? [...columns, ...curve.slopes(this.lambda(theta))] : columns;
    for (let t = lead; t < end; t++) {
      const row = t * size;
      d[row] = 1;
      for (let a = 0; a < lags.length; a++) {
        const s = t - lags[a];
        d[row + 1 + a] = weights[a][s] * (onY[a] * y[s] + onF[a] * f[s] + offsets[a]);
      }
      for (let j = 0; j < direct.length; j++) d[row + 1 + lags.length + j] = direct[j][t - lead];
      for (let a = 0; a < lags.length; a++) {
        const s = t - lags[a];
        const carry = theta[1 + a] * weights[a][s] * (onY[a] * missing[s] + onF[a]);
        if (carry !== 0) for (let b = 0; b < size; b++) d[row + b] += carry * d[s * size + b];
      }
    }
  }

  private fillGradient(gradient: Float64Array): void {
    const { y, f, d, lead, end, size, count } = this;
    gradient.fill(0);
    for (let t = lead; t < end; t++) {
      const u = (y[t] - f[t]) / count;
      for (let a = 0; a < size; a++) gradient[a] -= u * d[t * size + a];
    }
  }

  private fillHessian(theta: Float64Array, hessian: Float64Array): void {
    const { y, f, d, adjoint, missing, lags, onY, onF, weights, lead, end, size, count } = this;
    const { curve } = this.design;
    const cross = new Float64Array(size * size);
    hessian.fill(0);
    for (let t = end - 1; t >= lead; t--) {
      const row = t * size;
      let lambda = y[t] - f[t];
      for (let a = 0; a < lags.length; a++) {
        const pull = adjoint[t + lags[a]] * weights[a][t] * (onY[a] * missing[t] + onF[a]);
        if (pull === 0) continue;
        lambda += theta[1 + a] * pull;
        for (let b = 0; b < size; b++) cross[(1 + a) * size + b] += pull * d[row + b];
      }
      adjoint[t] = lambda;
      if (missing[t]) continue;
      for (let a = 0; a < size; a++) {
        const da = d[row + a];
        for (let b = 0; b <= a; b++) hessian[a * size + b] += da * d[row + b];
      }
    }
    const bend = curve?.curvature(this.lambda(theta), adjoint.subarray(lead, end));
    const linear = size - (curve?.size ?? 0);
    for (let a = 0; a < size; a++) {
      for (let b = 0; b <= a; b++) {
        const own = bend && b >= linear ? bend[(a - linear) * (size - linear) + b - linear] : 0;
        const sum = hessian[a * size + b] - cross[a * size + b] - cross[b * size + a] - own;
        hessian[a * size + b] = hessian[b * size + a] = sum / count;
      }
    }
  }
}
