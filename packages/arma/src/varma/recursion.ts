import type { Curve } from '../design';
import { offsetsOf, type VarmaEquation, type VarmaTerm } from './design';

/**
 * What a parameter multiplies on row t: known_t + slope_t · f_{source, t−lag}. The slope holds the part in y where y
 * is missing. `to` and `from` are the places of row 0's target and source in a path; `link` is −1 without a slope.
 */
interface Regressor {
  readonly known: Float64Array;
  readonly slope: Float64Array;
  readonly to: number;
  readonly from: number;
  readonly link: number;
}

/** A curve, with the place of its λ in θ, the first row that it covers, and that row's place in a path. */
interface PlacedCurve {
  readonly curve: Curve;
  readonly at: number;
  readonly first: number;
  readonly to: number;
}

function split(term: VarmaTerm, source: VarmaEquation, first: number): Pick<Regressor, 'known' | 'slope'> {
  const { lag, onY, onF, weights, offset = 0 } = term;
  const { y } = source;
  const known = new Float64Array(y.length);
  const slope = new Float64Array(y.length);
  for (let t = first; t < y.length; t++) {
    const s = t - lag;
    const weight = weights === undefined ? 1 : s < 0 ? weights.before : weights.values[s];
    const value = s < 0 ? 0 : y[s];
    known[t] = weight * (value === value ? onY * value + offset : offset);
    slope[t] = weight * (value === value ? onF : onY + onF);
  }
  return { known, slope };
}

function addMultiple(target: Float64Array, at: number, factor: number, values: Float64Array): void {
  for (let t = 0; t < values.length; t++) target[at + t] += factor * values[t];
}

function fillRegressor(path: Float64Array, { known, slope, to, from }: Regressor, f: Float64Array): void {
  for (let t = 0; t < known.length; t++) path[to + t] = known[t] + slope[t] * f[from + t];
}

/**
 * Given θ, f and each of its derivatives solve the same linear recursion, x_t = input_t + Σ_lag K_{t,lag} x_{t−lag}.
 * A path holds one such x: the series one after another, each behind zeros for the time before the sample.
 */
export class VarmaRecursion {
  readonly regressors: readonly Regressor[];
  readonly rows: number;
  private readonly curves: readonly PlacedCurve[];
  private readonly lead: number;
  private readonly presample: Float64Array;
  // One link for each element of K that is in use.
  private readonly to: Int32Array;
  private readonly from: Int32Array;
  private readonly carries: Float64Array;

  constructor(equations: readonly VarmaEquation[]) {
    const rows = (this.rows = equations[0].y.length);
    this.lead = Math.max(0, ...equations.flatMap(({ lagTerms }) => lagTerms.map(({ lag }) => lag)));
    this.presample = new Float64Array(equations.length * (this.lead + rows));
    const links: { to: number; from: number }[] = [];
    const flat = new Float64Array(rows);
    this.regressors = equations.flatMap(({ y, first, lagTerms, columns, curve }, i) => {
      const to = this.placeOf(i);
      for (let t = 0; t < first; t++) this.presample[to + t] = Number.isNaN(y[t]) ? 0 : y[t];
      const plain = (values: Float64Array): Regressor => ({
        known: values.fill(0, 0, first),
        slope: flat,
        to,
        from: to,
        link: -1,
      });
      const lagged = (term: VarmaTerm): Regressor => {
        const { known, slope } = split(term, equations[term.source], first);
        const from = this.placeOf(term.source) - term.lag;
        const found = links.findIndex((link) => link.to === to && link.from === from);
        return { known, slope, to, from, link: found >= 0 ? found : links.push({ to, from }) - 1 };
      };
      return [
        plain(new Float64Array(rows).fill(1)),
        ...lagTerms.map(lagged),
        ...columns.map((column) => plain(column.slice())),
        ...Array.from({ length: curve?.size ?? 0 }, () => plain(new Float64Array(rows))),
      ];
    });
    const offsets = offsetsOf(equations);
    this.curves = equations.flatMap(({ curve, first }, i) =>
      curve ? { curve, at: offsets[i + 1] - curve.size, first, to: this.placeOf(i) + first } : [],
    );
    this.to = Int32Array.from(links, ({ to }) => to);
    this.from = Int32Array.from(links, ({ from }) => from);
    this.carries = new Float64Array(links.length * rows);
  }

  /** The place of a series' row 0 in a path. */
  placeOf(series: number): number {
    return series * (this.lead + this.rows) + this.lead;
  }

  createPath(): Float64Array {
    return new Float64Array(this.presample.length);
  }

  /** Writes f. The other methods then work at this θ. */
  fit(theta: Float64Array, f: Float64Array): void {
    f.set(this.presample);
    this.carries.fill(0);
    for (const { curve, at, to } of this.curves) {
      addMultiple(f, to, 1, curve.values(theta.subarray(at, at + curve.size)));
      for (let a = at; a < at + curve.size; a++) this.regressors[a].known.fill(0);
    }
    this.regressors.forEach(({ known, slope, to, link }, a) => {
      addMultiple(f, to, theta[a], known);
      if (link >= 0) addMultiple(this.carries, link * this.rows, theta[a], slope);
    });
    this.forward(f);
  }

  /** After `fit`, makes ∂g/∂λ the regressor of each λ. */
  linearizeCurves(theta: Float64Array): void {
    for (const { curve, at, first } of this.curves) {
      const slopes = curve.slopes(theta.subarray(at, at + curve.size));
      slopes.forEach((slope, k) => this.regressors[at + k].known.set(slope, first));
    }
  }

  /** Writes half of Σ_t adjoint_t ∂²g into each curve's block of a square matrix in θ. */
  bendCurves(theta: Float64Array, adjoint: Float64Array, bend: Float64Array): void {
    for (const { curve, at, first, to } of this.curves) {
      const { size } = curve;
      curve
        .curvature(theta.subarray(at, at + size), adjoint.subarray(to, to + this.rows - first))
        .forEach(
          (entry, k) => (bend[(at + Math.floor(k / size)) * theta.length + at + (k % size)] = entry / 2),
        );
    }
  }

  /** Writes ∂f/∂θ_a, whose input is the regressor of θ_a. */
  differentiate(a: number, f: Float64Array, d: Float64Array): void {
    fillRegressor(d.fill(0), this.regressors[a], f);
    this.forward(d);
  }

  /** The adjoint recursion, in place: λ_t = input_t + Σ_lag K_{t+lag,lag}ᵀ λ_{t+lag}. */
  backward(x: Float64Array): void {
    const { to, from, carries, rows } = this;
    for (let t = rows - 1; t >= 0; t--) {
      for (let l = 0; l < to.length; l++) x[from[l] + t] += carries[l * rows + t] * x[to[l] + t];
    }
  }

  private forward(x: Float64Array): void {
    const { to, from, carries, rows } = this;
    for (let t = 0; t < rows; t++) {
      for (let l = 0; l < to.length; l++) x[to[l] + t] += carries[l * rows + t] * x[from[l] + t];
    }
  }
}
