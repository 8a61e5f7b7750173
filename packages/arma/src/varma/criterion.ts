import { outerProducts, rememberLowest } from '@logvol/core/internal/statistics';
import { dot } from '@logvol/linalg/internal';
import { cholesky, choleskyLogDeterminant } from '@logvol/linalg';
import type { Problem } from '@logvol/optim';
import { completeRows, type VarmaEquation } from './design';
import { VarmaRecursion } from './recursion';

/** One array for each series, over the complete observations. */
type Block = readonly Float64Array[];

/** With S = L Lᵀ, the residuals e_t = L⁻¹ u_t, and E_{a,t} = L⁻¹ ∂f_t/∂θ_a for each parameter. */
export interface Whitened {
  readonly residuals: Block;
  readonly derivatives: readonly Block[];
}

function gather(path: Float64Array, at: number, rows: Int32Array, out: Float64Array): void {
  for (let n = 0; n < rows.length; n++) out[n] = path[at + rows[n]];
}

function addAt(path: Float64Array, at: number, rows: Int32Array, factor: number, values: Float64Array): void {
  for (let n = 0; n < rows.length; n++) path[at + rows[n]] += factor * values[n];
}

/** out = own · out + other · values */
function combine(out: Float64Array, own: number, other: number, values: Float64Array): void {
  for (let n = 0; n < out.length; n++) out[n] = own * out[n] + other * values[n];
}

function multiply(a: Float64Array, b: Float64Array, at: number, out: Float64Array): void {
  for (let t = 0; t < out.length; t++) out[t] = a[t] * b[at + t];
}

/** Σ_t E_{a,t}ᵀ E_{b,t}, as a flat matrix. */
export function crossProducts({ residuals, derivatives }: Whitened): Float64Array {
  const sums = new Float64Array(derivatives.length ** 2);
  residuals.forEach((_, i) => combine(sums, 1, 1, outerProducts(derivatives.map((block) => block[i]))));
  return sums;
}

/**
 * ½ ln det S for S = Σ u uᵀ / N over the N complete rows. With G_a = Σ_t (E_{a,t} e_tᵀ + e_t E_{a,t}ᵀ) / N,
 *
 *     gradient_a = −½ tr G_a,     Hessian_ab = (Σ_t E_{a,t}ᵀ E_{b,t} − C_ab − C_ba) / N − ½ tr G_a G_b
 *
 * C + Cᵀ = Σ_t u_tᵀ S⁻¹ ∂²f_t comes from the adjoint λ of S⁻¹ u: C_ab = Σ_t λ_t slope_{a,t} ∂f_{t−lag}/∂θ_b.
 */
export class VarmaCriterion {
  readonly equations: readonly VarmaEquation[];
  readonly size: number;
  readonly rows: Int32Array;
  /** The value, with its gradient and exact Hessian if they are asked for. NaN where S is singular. */
  readonly evaluate: Problem['evaluate'];
  private readonly recursion: VarmaRecursion;
  private readonly observed: Block;
  private readonly whitened: Whitened;
  private readonly factor: Float64Array;
  private readonly f: Float64Array;
  private readonly d: Float64Array;
  private readonly adjoint: Float64Array;
  private readonly pulls: readonly Float64Array[];

  constructor(equations: readonly VarmaEquation[]) {
    const recursion = (this.recursion = new VarmaRecursion(equations));
    const { regressors } = recursion;
    const rows = (this.rows = completeRows(equations));
    const block = (): Block => equations.map(() => new Float64Array(rows.length));
    this.equations = equations;
    this.size = regressors.length;
    this.observed = block();
    equations.forEach(({ y }, i) => gather(y, 0, rows, this.observed[i]));
    this.whitened = { residuals: block(), derivatives: regressors.map(block) };
    this.factor = new Float64Array(equations.length ** 2);
    this.f = recursion.createPath();
    this.d = recursion.createPath();
    this.adjoint = recursion.createPath();
    this.pulls = regressors.map(({ link }) => new Float64Array(link < 0 ? 0 : recursion.rows));
    this.evaluate = rememberLowest((theta, gradient, hessian) => this.compute(theta, gradient, hessian));
  }

  /** Each series' f on every row, with NaN before its first. */
  fitted(theta: Float64Array): Float64Array[] {
    const { recursion, f } = this;
    recursion.fit(theta, f);
    return this.equations.map(({ first }, i) =>
      f.slice(recursion.placeOf(i), recursion.placeOf(i) + recursion.rows).fill(NaN, 0, first),
    );
  }

  /** S, as a flat matrix. */
  residualCovariance(theta: Float64Array): Float64Array {
    const { recursion, f, rows, observed } = this;
    const { residuals } = this.whitened;
    recursion.fit(theta, f);
    residuals.forEach((u, i) => {
      gather(f, recursion.placeOf(i), rows, u);
      combine(u, -1, 1, observed[i]);
    });
    return outerProducts(residuals).map((sum) => sum / rows.length);
  }

  /** The arrays hold until the criterion is next used. */
  linearize(theta: Float64Array): Whitened {
    this.compute(theta, new Float64Array(this.size));
    return this.whitened;
  }

  private compute(theta: Float64Array, gradient?: Float64Array, hessian?: Float64Array): number {
    const { factor, size, whitened } = this;
    const width = this.equations.length;
    const count = this.rows.length;
    if (!cholesky(this.residualCovariance(theta), width, factor)) return NaN;
    const value = choleskyLogDeterminant(factor, width) / 2;
    if (gradient === undefined && hessian === undefined) return value;

    this.whiten(whitened.residuals);
    const bend = hessian && new Float64Array(size * size);
    this.recursion.linearizeCurves(theta);
    if (bend) {
      this.fillPulls();
      this.recursion.bendCurves(theta, this.adjoint, bend);
    }
    const moments = whitened.derivatives.map((_, b) => this.differentiate(b, bend));
    gradient?.set(
      moments.map((g) => -g.reduce((sum, entry, k) => (k % (width + 1) ? sum : sum + entry), 0) / 2),
    );
    if (hessian && bend) {
      const products = crossProducts(whitened);
      for (let a = 0; a < size; a++) {
        for (let b = 0; b <= a; b++) {
          const direct = (products[a * size + b] - bend[a * size + b] - bend[b * size + a]) / count;
          hessian[a * size + b] = hessian[b * size + a] = direct - dot(moments[a], moments[b]) / 2;
        }
      }
    }
    return value;
  }

  /** Multiplies each row by L⁻¹. */
  private whiten(block: Block): void {
    const { factor } = this;
    const width = block.length;
    for (let i = 0; i < width; i++) {
      const scale = 1 / factor[i * width + i];
      if (i === 0) combine(block[0], scale, 0, block[0]);
      for (let j = 0; j < i; j++)
        combine(block[i], j === 0 ? scale : 1, -scale * factor[i * width + j], block[j]);
    }
  }

  /** λ_t slope_{a,t} for each lag term, from the input S⁻¹ u = L⁻ᵀ e. */
  private fillPulls(): void {
    const { recursion, adjoint, rows, pulls } = this;
    const { residuals } = this.whitened;
    const inverse = residuals.map((_, i) => new Float64Array(residuals.length).fill(1, i, i + 1));
    this.whiten(inverse);
    adjoint.fill(0);
    residuals.forEach((e, i) => {
      for (let j = 0; j <= i; j++) addAt(adjoint, recursion.placeOf(j), rows, inverse[i][j], e);
    });
    recursion.backward(adjoint);
    recursion.regressors.forEach(({ slope, to }, a) => multiply(slope, adjoint, to, pulls[a]));
  }

  /** Fills E_b and column b of C, and answers G_b. */
  private differentiate(b: number, bend?: Float64Array): Float64Array {
    const { recursion, d, rows, pulls, size } = this;
    const { residuals, derivatives } = this.whitened;
    const width = residuals.length;
    recursion.differentiate(b, this.f, d);
    if (bend) {
      recursion.regressors.forEach(({ from, link }, a) => {
        if (link >= 0) bend[a * size + b] = dot(pulls[a], d.subarray(from, from + recursion.rows));
      });
    }
    const block = derivatives[b];
    block.forEach((column, i) => gather(d, recursion.placeOf(i), rows, column));
    this.whiten(block);
    const moment = new Float64Array(width * width);
    for (let i = 0; i < width; i++) {
      for (let j = 0; j < width; j++) {
        const mean = dot(block[i], residuals[j]) / rows.length;
        moment[i * width + j] += mean;
        moment[j * width + i] += mean;
      }
    }
    return moment;
  }
}
