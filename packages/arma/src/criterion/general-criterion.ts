import { addMultiple, borrow, crossProducts, missingRows, setCombination } from '@logvol/linalg/internal';
import type { Criterion, Design, Linearization } from '../design';
import { LagColumn } from './lag-column';
import { Recurrence } from './recurrence';

/** Writes y − f into `u`, with 0 where y is missing, and answers Σ u². */
function squaredResiduals(y: Float64Array, f: Float64Array, u: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < y.length; t++) {
    const value = y[t];
    const residual = (u[t] = value === value ? value - f[t] : 0);
    sum += residual * residual;
  }
  return sum;
}

/**
 * The criterion for any design. With k_{a,t} = ∂(lag term a)/∂f_{t−lag}, which counts y as f where y is missing,
 *
 *     d_t = regressors_t + Σ_a θ_a k_{a,t} d_{t−lag}
 *     Σ u_t ∂²f_t = C + Cᵀ,   C_a = Σ_t λ_t k_{a,t} d_{t−lag},   λ_t = u_t + Σ_a θ_a k_{a,t+lag} λ_{t+lag}
 *
 * The backward recursion in λ gives the exact Hessian without carrying a matrix from row to row. One recurrence serves
 * f, every d and λ, and all the work is done by columns, in loops that hold no loop over the parameters.
 */
export class GeneralCriterion implements Criterion {
  readonly size: number;
  readonly count: number;
  private readonly design: Design;
  private readonly missing: readonly number[];
  private readonly terms: readonly LagColumn[];
  /** What each linear parameter after the constant multiplies, apart from past f. */
  private readonly known: readonly Float64Array[];
  private readonly recurrence: Recurrence;
  private readonly ones: Float64Array;
  private readonly f: Float64Array;
  private readonly u: Float64Array;
  private readonly adjoint: Float64Array;
  private readonly d: Float64Array[];
  private readonly products: Float64Array;
  private readonly cross: Float64Array;

  constructor(design: Design, count: number) {
    const { y, lagTerms, columns, curve } = design;
    const column = (): Float64Array => borrow(y.length);
    this.design = design;
    this.size = 1 + lagTerms.length + columns.length + (curve?.size ?? 0);
    this.count = count;
    this.missing = count === y.length ? [] : missingRows(y);
    this.terms = lagTerms.map((term) => new LagColumn(term, design, this.missing));
    this.known = [...this.terms.map(({ known }) => known), ...columns];
    this.recurrence = new Recurrence(
      lagTerms.map(({ lag }) => lag),
      y.length,
    );
    this.ones = column().fill(1);
    this.f = column();
    this.u = column();
    this.adjoint = column();
    this.d = Array.from({ length: this.size }, column);
    this.products = new Float64Array((this.size + 1) ** 2);
    this.cross = new Float64Array(this.size ** 2);
  }

  evaluate(theta: Float64Array, gradient?: Float64Array, hessian?: Float64Array): number {
    const { design, f, u, d, products, size, count } = this;
    const value = squaredResiduals(design.y, this.forward(theta, f), u) / (2 * count);
    if (!Number.isFinite(value) || (gradient === undefined && hessian === undefined)) return value;
    this.differentiate(theta, f, d);
    if (hessian) this.fillHessian(theta, hessian);
    else products.set(crossProducts([u], d), size * (size + 1));
    if (gradient) for (let a = 0; a < size; a++) gradient[a] = -products[size * (size + 1) + a] / count;
    return value;
  }

  fitted(theta: Float64Array): Float64Array {
    return this.forward(theta, borrow(this.f.length));
  }

  linearize(theta: Float64Array): Linearization {
    const fitted = this.fitted(theta);
    const derivatives = this.d.map(() => borrow(fitted.length));
    this.differentiate(theta, fitted, derivatives);
    return { fitted, derivatives };
  }

  private lambda(theta: Float64Array): Float64Array {
    return theta.subarray(1 + this.known.length);
  }

  /** Sets the recurrence to θ, and fills f. */
  private forward(theta: Float64Array, f: Float64Array): Float64Array {
    const { known, terms, recurrence } = this;
    const { curve } = this.design;
    setCombination(f, theta[0], theta.subarray(1), known);
    if (curve) addMultiple(f, 1, curve.values(this.lambda(theta)));
    recurrence.clear();
    terms.forEach((term, a) => term.addCarry(theta[1 + a], recurrence.carry(term.lag)));
    recurrence.run(f);
    return f;
  }

  private differentiate(theta: Float64Array, f: Float64Array, derivatives: readonly Float64Array[]): void {
    const { columns, curve } = this.design;
    for (const term of this.terms) term.follow(f);
    const lagged = this.terms.map(({ values }) => values);
    const slopes = curve?.slopes(this.lambda(theta)) ?? [];
    this.recurrence.runAll([this.ones, ...lagged, ...columns, ...slopes], derivatives);
  }

  /** It leaves Σ u d in the last row of `products`, and uses up f and d. */
  private fillHessian(theta: Float64Array, hessian: Float64Array): void {
    const { f, u, d, adjoint, cross, products, missing, size, count } = this;
    const { curve } = this.design;
    this.recurrence.runBack(u, adjoint);
    this.terms.forEach((term, a) => term.bend(adjoint, d, f, cross, (1 + a) * size));
    for (const column of d) for (let i = 0; i < missing.length; i++) column[missing[i]] = 0;
    const all = [...d, u];
    products.set(crossProducts(all, all));
    const bend = curve?.curvature(this.lambda(theta), adjoint);
    const linear = size - (curve?.size ?? 0);
    for (let a = 0; a < size; a++) {
      for (let b = 0; b <= a; b++) {
        const own = bend && b >= linear ? bend[(a - linear) * (size - linear) + b - linear] : 0;
        const sum = products[a * (size + 1) + b] - cross[a * size + b] - cross[b * size + a] - own;
        hessian[a * size + b] = hessian[b * size + a] = sum / count;
      }
    }
  }
}
