import {
  addMultiple,
  addProduct,
  crossProducts,
  setBySign,
  setCombination,
  setProduct,
  total,
} from '@logvol/linalg/internal';
import { carryBackward, carrySlopes } from './carries';
import { FeatureStates, type FeatureEquation, type PlacedTerm } from './feature-states';
import {
  ColumnPool,
  zeros,
  type CurvatureRow,
  type IsFree,
  type Kernel,
  type StateSlopes,
} from './likelihood';

/**
 * The states and exact derivatives of a feature equation. With C_l = Σ θ_a ∂F_a/∂s over the terms at lag l,
 *
 *     d_t = (∂s_t/∂θ with the past held) + Σ_l C_{l,t−l} d_{t−l}
 *     Σ pull_t ∂²s_t = Σ λ_t (second derivatives with the past held),   λ_t = pull_t + Σ_l C_{l,t} λ_{t+l}
 */
export class FeatureKernel extends FeatureStates implements Kernel {
  readonly inexact: number[];
  readonly meanCurvature: Kernel['meanCurvature'];
  private readonly shapes: number;
  private readonly ones: Float64Array;
  private readonly d: ColumnPool;
  private readonly work: ColumnPool;
  /** λ_{t+lag} / σ_t, by lag. */
  private readonly scaledAdjoints: ColumnPool;
  /** This is indexed by row, and runs on past the last. */
  private readonly adjoint: Float64Array;
  private hasCarries = false;

  constructor(equation: FeatureEquation) {
    super(equation);
    const { features, curve, family, intercept = 1 } = equation;
    this.shapes = features.moment && this.holdingMoment(1).terms.length > 0 ? family.parameters.length : 0;
    this.inexact = Array.from({ length: (curve?.size ?? 0) + this.shapes }, (_, i) => this.firstCurved + i);
    const isSquares = !this.log && this.features.every(({ size = 'square' }) => size === 'square');
    if (isSquares && intercept === 1 && !equation.moving?.length && this.from === this.lead)
      this.meanCurvature = (...at) => this.squaresCurvature(...at);
    this.ones = zeros(this.rows).fill(intercept);
    this.d = new ColumnPool(this.lead + this.rows);
    this.work = new ColumnPool(this.lead + this.rows);
    this.scaledAdjoints = new ColumnPool(this.rows);
    this.adjoint = zeros(this.lead + this.rows);
  }

  override states(...at: Parameters<Kernel['states']>): Float64Array {
    this.hasCarries = false;
    return super.states(...at);
  }

  slopes(theta: Float64Array, shockSlopes: Float64Array[], isFree: IsFree): StateSlopes {
    const { columns, curve, meanSize, family } = this.equation;
    const { lead, from, lags, firstShape } = this;
    if (!this.hasCarries)
      for (const { values, push } of lags) if (push !== this.none) addProduct(values, -0.5, push, this.scale);
    this.hasCarries = true;
    const directs = [
      ...(meanSize > 0 ? this.throughShocks(theta, shockSlopes) : []),
      this.ones,
      ...this.terms.map((term) => this.lagged(term)),
      ...columns,
      ...(curve?.slopes(theta.subarray(this.firstCurved, firstShape)) ?? []),
      ...family.parameters.map((_, i) =>
        i < this.shapes && isFree(firstShape + i) ? this.throughMoment(theta, i) : null,
      ),
    ].map((direct, a) => (isFree(a) ? direct : null));
    if (lags.length === 0 && from === lead) return directs;
    const moved = directs.flatMap((direct, a) =>
      direct ? { d: this.d.at(a), direct: direct.subarray(from - lead) } : [],
    );
    carrySlopes(
      moved.map(({ d }) => d),
      moved.map(({ direct }) => direct),
      from,
      lags,
      this.none,
    );
    return directs.map((direct, a) => direct && this.d.at(a).subarray(lead));
  }

  curvature(pull: Float64Array, weights: Float64Array, isFree: IsFree): CurvatureRow[] {
    const { adjoint, lead, lags, rows } = this;
    carryBackward(adjoint, pull, lead, lags, this.none);
    const scale = this.scale.subarray(lead);
    const later = (lag: number): Float64Array => adjoint.subarray(lag, lag + rows);
    const scaledLater = (lag: number): Float64Array => this.scaledAdjoints.at(lag);
    for (const { lag, push } of lags) {
      if (push !== this.none)
        addProduct(weights, 0.25, push.subarray(lead), setProduct(scaledLater(lag), scale, later(lag)));
    }
    const carrying = this.terms.filter((term) => this.carries(term) && isFree(term.place));
    return carrying.map(({ place, column, feature, lag }, i) => {
      if (column === null) return { place, values: later(lag) };
      const values = column.isStandardized
        ? setProduct(this.byRow(i), column.sizes.subarray(lead), scaledLater(lag), -0.5)
        : this.byRow(i).fill(0);
      const { share = 0 } = this.features[feature];
      for (const t of this.missing) values[t - lead] = share * adjoint[t - lead + lag];
      return { place, values };
    });
  }

  /** F is quadratic in ε on each side of 0, and its presample is a multiple of the mean of ε². */
  private squaresCurvature(theta: Float64Array, weights: Float64Array, isFree: IsFree): CurvatureRow[] {
    const { adjoint, rows, filled, constants, missing, terms } = this;
    const before = this.equation.features.presample(constants);
    const perSquare = 2 / (rows - missing.length) / constants.rootMeanSquare ** 2;
    let level = 0;
    const found = terms.flatMap(({ place, feature, lag, column }, i) => {
      if (!isFree(place)) return [];
      // The term's row is b_t ε_t and its weight θ b_t, with b_t = start + F″ λ_{t+lag}.
      const start = perSquare * before[feature] * total(adjoint.subarray(0, lag));
      const values = this.byRow(this.equation.meanSize + this.shapes + terms.length + i);
      level += theta[place] * start;
      if (column === null) return { place, values: setProduct(values, filled, this.ones, start) };
      const { rise = 1, fall = 1 } = this.features[feature];
      const later = adjoint.subarray(lag);
      const bent = rise === fall ? later : setProduct(values, setBySign(values, filled, rise, fall), later);
      const factor = rise === fall ? 2 * rise : 2;
      addMultiple(weights, factor * theta[place], bent);
      addMultiple(setProduct(values, bent, filled, factor), start, filled);
      return { place, values };
    });
    addMultiple(weights, level, this.ones);
    return found;
  }

  /** A column to work in. The first hold the direct parts, which are the slopes themselves unless a term carries the state. */
  private byRow(i: number): Float64Array {
    return this.work.at(i).subarray(this.lead);
  }

  /** Σ θ_a · (a column of its feature, `lag` rows before), over some terms. */
  private sumOver(
    out: Float64Array,
    theta: Float64Array,
    terms: readonly PlacedTerm[],
    of: (feature: number) => Float64Array,
  ): Float64Array {
    const { lead, rows } = this;
    const columns = terms.map(({ feature, lag }) => of(feature).subarray(lead - lag, lead - lag + rows));
    return setCombination(
      out,
      0,
      terms.map(({ place }) => theta[place]),
      columns,
    );
  }

  /** A mean parameter moves every past shock, and through their mean square the presample too. */
  private throughShocks(theta: Float64Array, shockSlopes: Float64Array[]): Float64Array[] {
    const { features, moving = [], meanSize } = this.equation;
    const { lead, shocks, constants, work, featureColumns } = this;
    const root = constants.rootMeanSquare;
    const [above, below] = [1 + 1e-5, 1 - 1e-5].map((factor) =>
      features.presample({ ...constants, rootMeanSquare: root * factor }),
    );
    const byShock = featureColumns.map((column) => column?.byShock(this.scale).subarray(lead));
    const ofShocks = this.terms.filter(({ column }) => column !== null);
    const movedColumns = moving.map(({ slopes }) => slopes(shocks, shockSlopes));
    const products = crossProducts([this.filled], shockSlopes);
    const firstSpare = meanSize + this.shapes;
    return shockSlopes.map((slope, a) => {
      byShock.forEach((own, i) => own && setProduct(this.byRow(firstSpare + i), own, slope));
      const direct = this.sumOver(this.byRow(a), theta, ofShocks, (i) => work.at(firstSpare + i));
      const byLogRoot = products[a] / (this.rows - this.missing.length) / root ** 2;
      for (const { place, feature, lag } of this.terms) {
        const moved = (theta[place] * (above[feature] - below[feature]) * byLogRoot) / 2e-5;
        for (let t = 0; t < Math.min(lag, direct.length); t++) direct[t] += moved;
      }
      moving.forEach(({ column }, i) =>
        addMultiple(direct, theta[this.firstColumn + column], movedColumns[i][a]),
      );
      return direct;
    });
  }

  /** The terms whose feature holds the moment on these rows, and how a change of it moves a feature. */
  private holdingMoment(change: number): {
    terms: PlacedTerm[];
    slopeOf: (feature: number, key: 'offset' | 'share') => number;
  } {
    const [moved, base] = [change, 0].map((moment) => this.equation.features.at(moment));
    const slopeOf = (i: number, key: 'offset' | 'share'): number =>
      (moved[i][key] ?? 0) - (base[i][key] ?? 0);
    const holds = ({ feature }: PlacedTerm): boolean =>
      slopeOf(feature, 'offset') !== 0 || (this.missing.length > 0 && slopeOf(feature, 'share') !== 0);
    return { terms: this.terms.filter(holds), slopeOf };
  }

  /** A shape of the density moves the features through their moment. */
  private throughMoment(theta: Float64Array, shape: number): Float64Array {
    const { features, family, meanSize } = this.equation;
    const { lead, missing, state } = this;
    const { name } = family.parameters[shape];
    const params = this.density?.params ?? {};
    const step = 1e-5 * Math.max(Math.abs(params[name]), 0.1);
    const [above, below] = [step, -step].map(
      (by) => features.moment?.(family.at({ ...params, [name]: params[name] + by })) ?? 0,
    );
    const { terms, slopeOf } = this.holdingMoment((above - below) / (2 * step));
    return this.sumOver(this.byRow(meanSize + shape), theta, terms, (i) => {
      const column = this.work.at(meanSize + this.shapes + i).fill(slopeOf(i, 'offset'), lead);
      for (const t of missing) column[t] = slopeOf(i, 'share') * state[t];
      return column;
    });
  }
}
