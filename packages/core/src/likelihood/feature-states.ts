import type { Density, DensityFamily } from '@logvol/distributions';
import { addMultiple, crossProducts, missingRows, setCombination } from '@logvol/linalg/internal';
import type { Params } from '../contracts';
import type { Feature } from '../process/feature-channel';
import type { Features, FeatureTerm } from '../process/features';
import { carryStandardized, carryState, type Push } from './carries';
import { FeatureColumn } from './feature-columns';
import { zeros } from './likelihood';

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
  /** The shocks at the start, which tell the missing rows. */
  readonly shocks: Float64Array;
  /** What multiplies omega in the equation; 1 by default. */
  readonly intercept?: number;
  /** Constants for the presample. `rootMeanSquare` follows the shocks, and `firstSigma` sets the first row. */
  readonly constants?: Params;
}

/** A term with the place of its coefficient in θ, and the column of its feature unless that is the state. */
export interface PlacedTerm extends FeatureTerm {
  readonly place: number;
  readonly column: FeatureColumn | null;
}

/** The terms at one lag that carry the state on. `push` is `none` unless one of them is standardised. */
export interface Lag extends Push {
  readonly terms: readonly PlacedTerm[];
}

/**
 * The states of a feature equation, a column at a time. All that does not depend on past states is summed first, which
 * leaves s_t = that sum + Σ_l (B_l s + G_l exp(−s / 2))_{t−l}. Arrays are indexed by lead + row.
 */
export class FeatureStates {
  readonly log: boolean;
  protected readonly equation: FeatureEquation;
  protected readonly lead: number;
  protected readonly rows: number;
  /** The first index that the recursion gives. */
  protected readonly from: number;
  protected readonly firstColumn: number;
  protected readonly firstCurved: number;
  protected readonly firstShape: number;
  protected readonly missing: readonly number[];
  protected readonly terms: readonly PlacedTerm[];
  protected readonly lags: readonly Lag[];
  protected readonly isStandardized: boolean;
  protected readonly none: Float64Array;
  protected readonly state: Float64Array;
  /** exp(−s / 2), if a feature is standardised. It is 0 before the sample. */
  protected readonly scale: Float64Array;
  protected readonly featureColumns: readonly (FeatureColumn | null)[];
  protected features: readonly Feature[];
  protected constants: Params = {};
  protected shocks: Float64Array;
  /** The shocks, with 0 where they are missing. */
  protected filled: Float64Array;
  protected density: Density | null = null;

  constructor(equation: FeatureEquation) {
    const { features, terms, columns, curve, meanSize, shocks } = equation;
    const lead = Math.max(2, ...terms.map(({ lag }) => lag));
    const column = (): Float64Array => zeros(lead + shocks.length);
    this.equation = equation;
    this.log = features.log;
    this.lead = lead;
    this.rows = shocks.length;
    this.shocks = shocks;
    this.from = lead + (equation.constants?.firstSigma === undefined ? 0 : 1);
    this.firstColumn = meanSize + 1 + terms.length;
    this.firstCurved = this.firstColumn + columns.length;
    this.firstShape = this.firstCurved + (curve?.size ?? 0);
    this.missing = missingRows(shocks, lead);
    this.filled = this.missing.length > 0 ? zeros(shocks.length) : shocks;
    this.features = features.at(1);
    this.featureColumns = this.features.map((feature, i) =>
      feature.size && terms.some((term) => term.feature === i)
        ? new FeatureColumn(feature, lead, shocks.length, this.missing)
        : null,
    );
    this.terms = terms.map((term, i) => ({
      ...term,
      place: meanSize + 1 + i,
      column: this.featureColumns[term.feature],
    }));
    this.isStandardized = this.terms.some((term) => term.column?.isStandardized);
    [this.none, this.state] = [column(), column()];
    this.scale = this.isStandardized ? column() : this.none;
    const carrying = this.terms.filter((term) => this.carries(term));
    const lags = new Set([...(this.isStandardized ? [1] : []), ...carrying.map(({ lag }) => lag)]);
    this.lags = [...lags].map((lag) => {
      const own = carrying.filter((term) => term.lag === lag);
      return {
        lag,
        terms: own,
        values: column(),
        push: own.some((term) => term.column?.isStandardized) ? column() : this.none,
      };
    });
  }

  states(theta: Float64Array, density: Density, shocks: Float64Array): Float64Array {
    const { features, columns, curve, intercept = 1, meanSize } = this.equation;
    const { state, scale, lead, from, lags, featureColumns } = this;
    this.features = features.at(features.moment?.(density) ?? 0);
    if (this.density === null || meanSize > 0) this.read(shocks);
    this.density = density;
    features.presample(this.constants).forEach((value, i) => {
      if (this.features[i].size === undefined) state.fill(value, 0, lead);
      featureColumns[i]?.open(this.features[i], value);
    });
    const ofShocks = this.terms.filter(({ column }) => column !== null);
    const rows = setCombination(
      state.subarray(lead),
      intercept * theta[meanSize],
      [...ofShocks.map(({ place }) => theta[place]), ...theta.subarray(this.firstColumn, this.firstCurved)],
      [...ofShocks.map((term) => this.lagged(term)), ...columns],
    );
    if (curve) addMultiple(rows, 1, curve.values(theta.subarray(this.firstCurved, this.firstShape)));
    const { firstSigma } = this.constants;
    if (firstSigma !== undefined) state[lead] = this.log ? 2 * Math.log(firstSigma) : firstSigma ** 2;
    if (firstSigma !== undefined && this.isStandardized) scale[lead] = 1 / firstSigma;
    for (const lag of lags) this.fillLag(lag, theta);
    if (this.isStandardized) carryStandardized(state, scale, from, lags);
    else carryState(state, from, lags, this.none);
    featureColumns.forEach((column, i) => column?.close(this.features[i], state, scale));
    return rows;
  }

  precision(): Float64Array | undefined {
    return this.isStandardized ? this.scale.subarray(this.lead) : undefined;
  }

  /** Whether a term's feature depends on the state on any row. */
  protected carries({ column, feature }: PlacedTerm): boolean {
    return (
      column === null ||
      column.isStandardized ||
      (this.missing.length > 0 && this.features[feature].share !== undefined)
    );
  }

  /** A term's feature, `lag` rows before each row. */
  protected lagged({ column, lag }: PlacedTerm): Float64Array {
    return (column?.values ?? this.state).subarray(this.lead - lag, this.lead - lag + this.rows);
  }

  private read(shocks: Float64Array): void {
    const { columns, moving = [], constants, meanSize } = this.equation;
    const { lead, missing } = this;
    for (const { column, values } of moving) columns[column].set(values(shocks));
    this.shocks = shocks;
    if (missing.length > 0) this.filled.set(shocks);
    else this.filled = shocks;
    for (const t of missing) this.filled[t - lead] = 0;
    const [squares] = crossProducts([this.filled], [this.filled]);
    this.constants = { ...constants, rootMeanSquare: Math.sqrt(squares / (this.rows - missing.length)) };
    this.featureColumns.forEach((column, i) => column?.read(this.features[i], this.filled, meanSize > 0));
  }

  /** Writes B_l and G_l. */
  private fillLag({ terms, values, push }: Lag, theta: Float64Array): void {
    const sum = (part: (term: PlacedTerm) => number): number =>
      terms.reduce((total, term) => total + theta[term.place] * part(term), 0);
    const beta = sum(({ column }) => (column === null ? 1 : 0));
    const share = sum(({ feature }) => this.features[feature].share ?? 0);
    values.fill(beta);
    for (const t of this.missing) values[t] = beta + share;
    if (push === this.none) return;
    const pushing = terms.filter(({ column }) => column?.isStandardized);
    setCombination(
      push,
      0,
      pushing.map(({ place }) => theta[place]),
      pushing.map(({ column }) => column?.sizes ?? this.none),
    );
  }
}
