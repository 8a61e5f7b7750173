import type { Density, DensityFamily } from '@logvol/distributions';
import type { Params } from '../contracts';
import { rootMeanSquare } from '../process/mean-pass';
import { countPresent } from '@logvol/linalg/internal';
import { addProduct, addScaled, addSymmetric, dots, multiply } from './columns';
import type { Features, FeatureTerm, Slot } from '../process/features';
import { zeros, type Kernel } from './likelihood';
import { carryBackward, carryForward, type Carry } from './recursions';

/** One of the columns that is made from the shocks, and so moves with the mean's parameters. */
export interface MovingColumn {
  readonly column: number;
  values(shocks: Float64Array): Float64Array;
  slopes(shocks: Float64Array, shockSlopes: Float64Array[]): Float64Array[];
}

/** θ holds the mean's parameters, then omega, the terms', the columns', the curve's and the density's. */
export interface FeatureEquation {
  readonly features: Features;
  readonly terms: readonly FeatureTerm[];
  readonly columns: readonly Float64Array[];
  readonly moving?: readonly MovingColumn[];
  /** A part of the equation that is not linear in its parameters. */
  readonly curve?: {
    readonly size: number;
    values(lambda: Float64Array): Float64Array;
    slopes(lambda: Float64Array): Float64Array[];
  };
  readonly family: DensityFamily;
  readonly meanSize: number;
  readonly rows: number;
  /** What multiplies omega in the equation; 1 by default. */
  readonly intercept?: number;
  /** Constants for the presample. `rootMeanSquare` follows the shocks, and `firstSigma` sets the first row. */
  readonly constants?: Params;
}

/**
 * The states and exact derivatives of a feature equation. With C_l = Σ θ_a ∂F_a/∂s over the terms at lag l,
 *
 *     d_t = (∂s_t/∂θ with the past held) + Σ_l C_{l,t−l} d_{t−l}
 *     Σ pull_t ∂²s_t = Σ λ_t (second derivatives with the past held),   λ_t = pull_t + Σ_l C_{l,t} λ_{t+l}
 */
export class FeatureKernel implements Kernel {
  readonly log: boolean;
  readonly inexact: number[];
  private readonly equation: FeatureEquation;
  private readonly lead: number;
  private readonly firstTerm: number;
  private readonly firstCurved: number;
  private readonly firstShape: number;
  // These are indexed by lead + row.
  private readonly state: Float64Array;
  private readonly shock: Float64Array;
  private readonly slots: Partial<Record<Slot, Float64Array>>[];
  private readonly carries: Carry[];
  private readonly d: (Float64Array | null)[] = [];
  private readonly work: Float64Array;
  // This is indexed by row, and runs on past the last.
  private readonly adjoint: Float64Array;
  private constants: Params = {};
  private density: Density | null = null;
  private observed = 0;

  constructor(equation: FeatureEquation) {
    const { features, terms, columns, curve, meanSize, rows } = equation;
    this.equation = equation;
    this.log = features.log;
    this.lead = Math.max(0, ...terms.map(({ lag }) => lag));
    this.firstTerm = meanSize + 1;
    this.firstCurved = this.firstTerm + terms.length + columns.length;
    this.firstShape = this.firstCurved + (curve?.size ?? 0);
    const shapes = features.moment ? equation.family.parameters.length : 0;
    this.inexact = Array.from({ length: (curve?.size ?? 0) + shapes }, (_, i) => this.firstCurved + i);
    [this.state, this.shock, this.work, this.adjoint] = [0, 1, 2, 3].map(() => zeros(this.lead + rows));
    this.slots = features.names.map(() => ({}));
    this.carries = [...new Set(terms.map(({ lag }) => lag))].map((lag) => ({ lag, values: null }));
  }

  states(theta: Float64Array, density: Density, shocks: Float64Array): Float64Array {
    const { features, terms, columns, curve, intercept = 1, meanSize } = this.equation;
    const { state, shock, lead, firstTerm } = this;
    if (this.density === null || meanSize > 0) {
      shock.set(shocks, lead);
      for (const { column, values } of this.equation.moving ?? []) columns[column].set(values(shocks));
      this.observed = countPresent(shocks);
      this.constants = { ...this.equation.constants, rootMeanSquare: rootMeanSquare(shocks) };
    }
    this.density = density;
    const rows = state.subarray(lead).fill(intercept * theta[meanSize]);
    columns.forEach((column, j) => addScaled(rows, theta[firstTerm + terms.length + j], column));
    if (curve) addScaled(rows, 1, curve.values(theta.subarray(this.firstCurved, this.firstShape)));
    features
      .presample(this.constants)
      .forEach((value, feature) => this.slot(feature, 'value').fill(value, 0, lead));
    const write = features.bind(
      {
        state,
        shock,
        hasMissing: this.observed < shocks.length,
        slot: (feature, slot) => this.slot(feature, slot),
      },
      features.moment?.(density) ?? NaN,
    );
    const { firstSigma } = this.constants;
    if (firstSigma !== undefined) {
      state[lead] = this.log ? 2 * Math.log(firstSigma) : firstSigma ** 2;
      write(lead);
    }
    const sources = terms.map(({ feature }) => this.slot(feature, 'value'));
    const lags = Int32Array.from(terms, ({ lag }) => lag);
    run(state, lead + (firstSigma === undefined ? 0 : 1), theta.subarray(firstTerm), sources, lags, write);
    return rows;
  }

  slopes(theta: Float64Array, shockSlopes: Float64Array[]): (Float64Array | null)[] {
    const { terms, columns, curve, intercept = 1, meanSize, family } = this.equation;
    const { lead, firstTerm, firstShape } = this;
    this.fillCarries(theta);
    const given = [...columns, ...(curve?.slopes(theta.subarray(this.firstCurved, firstShape)) ?? [])];
    const moved = (this.equation.moving ?? []).map(({ column, slopes }) => ({
      coefficient: theta[firstTerm + terms.length + column],
      slopes: slopes(this.shock.subarray(lead), shockSlopes),
    }));
    return Array.from({ length: firstShape + family.parameters.length }, (_, a) => {
      if (a >= firstShape && !this.slots.some(({ byMoment }) => byMoment)) return (this.d[a] = null);
      const d = (this.d[a] ??= zeros(this.state.length));
      const direct = d.subarray(lead);
      const term = terms[a - firstTerm];
      if (a < meanSize) this.throughShock(theta, shockSlopes[a], direct.fill(0));
      else if (a === meanSize) direct.fill(intercept);
      else if (term)
        direct.set(this.slot(term.feature, 'value').subarray(lead - term.lag, d.length - term.lag));
      else if (a < firstShape) direct.set(given[a - firstTerm - terms.length]);
      else this.throughMoment(theta, a - firstShape, direct.fill(0));
      if (a < meanSize)
        for (const { coefficient, slopes } of moved) addScaled(direct, coefficient, slopes[a]);
      if (this.constants.firstSigma !== undefined) direct[0] = 0;
      carryForward(d, lead, this.carries);
      return direct;
    });
  }

  curvature(theta: Float64Array, pull: Float64Array, weights: Float64Array, hessian: Float64Array): void {
    const { adjoint, lead, firstTerm } = this;
    const work = this.work.subarray(lead);
    const slopes = this.d.map((d) => d && d.subarray(lead));
    adjoint.set(pull);
    carryBackward(adjoint, lead, this.carries);
    this.equation.terms.forEach(({ feature, lag }, i) => {
      const { byState, byState2 } = this.slots[feature];
      if (byState)
        addSymmetric(
          hessian,
          firstTerm + i,
          dots(multiply(work, byState.subarray(lead), adjoint, lag), slopes),
        );
      if (byState2) addProduct(weights, theta[firstTerm + i], byState2.subarray(lead), adjoint, lag);
    });
  }

  private slot(feature: number, slot: Slot): Float64Array {
    return (this.slots[feature][slot] ??= zeros(this.state.length));
  }

  private fillCarries(theta: Float64Array): void {
    for (const carry of this.carries) {
      carry.values?.fill(0);
      this.equation.terms.forEach(({ feature, lag }, i) => {
        const { byState } = this.slots[feature];
        if (lag !== carry.lag || !byState) return;
        addScaled((carry.values ??= zeros(this.state.length)), theta[this.firstTerm + i], byState);
      });
    }
  }

  /** A mean parameter moves every past shock, and through their mean square the presample too. */
  private throughShock(theta: Float64Array, shockSlope: Float64Array, direct: Float64Array): void {
    const { features, terms } = this.equation;
    const { lead, work, shock, constants } = this;
    const root = constants.rootMeanSquare;
    let sum = 0;
    for (let t = 0; t < shockSlope.length; t++)
      if (shockSlope[t] !== 0) sum += shock[lead + t] * shockSlope[t];
    const [above, below] = [1 + 1e-5, 1 - 1e-5].map((factor) =>
      features.presample({ ...constants, rootMeanSquare: root * factor }),
    );
    features.names.forEach((_, feature) => {
      const { byShock } = this.slots[feature];
      work
        .fill(0)
        .fill(((above[feature] - below[feature]) / 2e-5) * (sum / this.observed / root ** 2), 0, lead);
      if (byShock) multiply(work.subarray(lead), shockSlope, byShock, lead);
      terms.forEach((term, i) => {
        if (term.feature === feature) addScaled(direct, theta[this.firstTerm + i], work, lead - term.lag);
      });
    });
  }

  private throughMoment(theta: Float64Array, shape: number, direct: Float64Array): void {
    const { features, terms, family } = this.equation;
    const { name } = family.parameters[shape];
    const params = this.density?.params ?? {};
    const step = 1e-5 * Math.max(Math.abs(params[name]), 0.1);
    const [above, below] = [step, -step].map(
      (by) => features.moment?.(family.at({ ...params, [name]: params[name] + by })) ?? 0,
    );
    terms.forEach(({ feature, lag }, i) => {
      const { byMoment } = this.slots[feature];
      if (byMoment)
        addScaled(
          direct,
          (theta[this.firstTerm + i] * (above - below)) / (2 * step),
          byMoment,
          this.lead - lag,
        );
    });
  }
}

function run(
  state: Float64Array,
  from: number,
  coefficients: Float64Array,
  sources: Float64Array[],
  lags: Int32Array,
  write: (t: number) => void,
): void {
  for (let t = from; t < state.length; t++) {
    let sum = state[t];
    for (let a = 0; a < lags.length; a++) sum += coefficients[a] * sources[a][t - lags[a]];
    state[t] = sum;
    write(t);
  }
}
