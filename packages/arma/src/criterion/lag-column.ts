import { addMultiple, addProduct, borrow, crossProducts, setProduct } from '@logvol/linalg/internal';
import type { Design, LagTerm } from '../design';

function fillKnown(y: Float64Array, { lag, onY, offset = 0, weights }: LagTerm, known: Float64Array): void {
  const scale = weights?.values;
  for (let t = lag; t < known.length; t++) {
    const value = y[t - lag];
    known[t] = (scale ? scale[t - lag] : 1) * (value === value ? onY * value + offset : offset);
  }
}

/**
 * A lag term as known_t + k_t f_{t−lag}, where y counts as f if it is missing. A term in y alone has a k only after
 * the missing rows, and so costs next to nothing at each θ.
 */
export class LagColumn {
  readonly lag: number;
  readonly known: Float64Array;
  /** The whole term, at the f last given to `follow`. */
  readonly values: Float64Array;
  /** k on every row, for a term in f. */
  private readonly slope: Float64Array | null = null;
  /** The rows that look back on a missing one, and k there. */
  private readonly rows: readonly number[];
  private readonly slopes: readonly number[];

  constructor(term: LagTerm, { y, before }: Design, missing: readonly number[]) {
    const { lag, onY, onF, offset = 0, weights } = term;
    this.lag = lag;
    this.known = borrow(y.length);
    for (let t = 0; t < Math.min(lag, y.length); t++)
      this.known[t] = (weights?.before ?? 1) * ((onY + onF) * (before?.at(t - lag) ?? 0) + offset);
    fillKnown(y, term, this.known);
    this.values = borrow(y.length);
    this.values.set(this.known);
    this.rows = missing.map((t) => t + lag).filter((t) => t < y.length);
    this.slopes = this.rows.map((t) => (weights?.values[t - lag] ?? 1) * (onY + onF));
    if (onF === 0) return;
    const slope = (this.slope = borrow(y.length).fill(0));
    if (weights) addMultiple(slope.subarray(lag), onF, weights.values);
    else slope.fill(onF, lag);
    this.rows.forEach((t, i) => (slope[t] = this.slopes[i]));
  }

  /** Adds coefficient · k to the carry of its lag. */
  addCarry(coefficient: number, carry: Float64Array): void {
    const { slope, rows, slopes } = this;
    if (slope) addMultiple(carry, coefficient, slope);
    else for (let i = 0; i < rows.length; i++) carry[rows[i]] += coefficient * slopes[i];
  }

  follow(f: Float64Array): void {
    const { slope, rows, slopes, known, values, lag } = this;
    if (slope) {
      values.set(known);
      return addProduct(values.subarray(lag), 1, slope.subarray(lag), f);
    }
    for (let i = 0; i < rows.length; i++) values[rows[i]] = known[rows[i]] + slopes[i] * f[rows[i] - lag];
  }

  /** Writes Σ_t λ_t k_t d_{t−lag} for each derivative d into `sums`, from the index `at` on. It overwrites `spare`. */
  bend(
    adjoint: Float64Array,
    derivatives: readonly Float64Array[],
    spare: Float64Array,
    sums: Float64Array,
    at: number,
  ): void {
    const { slope, rows, slopes, lag } = this;
    if (slope) {
      setProduct(spare.subarray(0, -lag), slope.subarray(lag), adjoint.subarray(lag));
      return sums.set(crossProducts([spare.fill(0, -lag)], derivatives), at);
    }
    for (let b = 0; b < derivatives.length; b++) {
      const d = derivatives[b];
      let sum = 0;
      for (let i = 0; i < rows.length; i++) sum += adjoint[rows[i]] * slopes[i] * d[rows[i] - lag];
      sums[at + b] = sum;
    }
  }
}
