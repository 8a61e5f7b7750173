import { addProduct, setProduct } from '@logvol/linalg/internal';
import { POWERS, signedSize, type Feature } from '../process/feature-channel';
import { zeros } from './likelihood';

function writeSizes(out: Float64Array, shock: Float64Array, power: number, rise: number, fall: number): void {
  for (let t = 0; t < out.length; t++) out[t] = signedSize(shock[t], power, rise, fall);
}

function writeSquares(
  out: Float64Array,
  slope: Float64Array,
  shock: Float64Array,
  rise: number,
  fall: number,
): void {
  for (let t = 0; t < out.length; t++) {
    const value = shock[t];
    const size = Math.abs(value);
    const twice = rise * (value + size) + fall * (value - size);
    slope[t] = twice;
    out[t] = 0.5 * twice * value;
  }
}

function writeLinear(
  out: Float64Array,
  slope: Float64Array,
  shock: Float64Array,
  rise: number,
  fall: number,
): void {
  for (let t = 0; t < out.length; t++) {
    const value = shock[t];
    out[t] = value * (slope[t] = rise * +(value > 0) - fall * +(value < 0));
  }
}

function writeSlopes(out: Float64Array, sizes: Float64Array, shock: Float64Array, power: number): void {
  for (let t = 0; t < out.length; t++) out[t] = shock[t] === 0 ? 0 : (power * sizes[t]) / shock[t];
}

/** One feature of the shocks over a sample. Its arrays are indexed by lead + row. */
export class FeatureColumn {
  /** F. While the states are worked out, it lacks the part that depends on them. */
  readonly values: Float64Array;
  /** The signed size of each shock before any standardising, and 0 where there is none. */
  readonly sizes: Float64Array;
  readonly isStandardized: boolean;
  private readonly lead: number;
  private readonly missing: readonly number[];
  private sizeSlopes: Float64Array | undefined;
  private scaled: Float64Array | undefined;

  /** `missing` holds the indices of the missing rows. */
  constructor({ size, offset }: Feature, lead: number, rows: number, missing: readonly number[]) {
    this.isStandardized = size === 'standardized';
    this.values = zeros(lead + rows);
    this.sizes = this.isStandardized || offset !== undefined ? zeros(lead + rows) : this.values;
    this.lead = lead;
    this.missing = missing;
  }

  /** Takes in the shocks, by row. Only a power of |ε| can have slopes. */
  read({ size = 'one', rise = 1, fall = 1 }: Feature, shocks: Float64Array, withSlopes: boolean): void {
    const { lead, missing } = this;
    const sizes = this.sizes.subarray(lead);
    const slopes = withSlopes ? (this.sizeSlopes ??= zeros(this.sizes.length)) : undefined;
    if (slopes && size === 'square') writeSquares(sizes, slopes.subarray(lead), shocks, rise, fall);
    else if (slopes && POWERS[size] === 1) writeLinear(sizes, slopes.subarray(lead), shocks, rise, fall);
    else {
      writeSizes(sizes, shocks, POWERS[size], rise, fall);
      if (slopes) writeSlopes(slopes.subarray(lead), sizes, shocks, POWERS[size]);
    }
    for (const t of missing) {
      this.sizes[t] = 0;
      if (slopes) slopes[t] = 0;
    }
  }

  /** Writes the part of F that does not depend on the state. */
  open({ offset = 0, level = 0 }: Feature, presample: number): void {
    const { values, sizes, lead } = this;
    if (this.isStandardized) values.fill(offset);
    else if (sizes !== values) for (let t = lead; t < values.length; t++) values[t] = offset + sizes[t];
    values.fill(presample, 0, lead);
    for (const t of this.missing) values[t] = level;
  }

  /** Adds the rest. */
  close({ share = 0 }: Feature, state: Float64Array, precision: Float64Array): void {
    if (this.isStandardized) addProduct(this.values, 1, this.sizes, precision);
    for (const t of this.missing) this.values[t] += share * state[t];
  }

  /** ∂F/∂ε */
  byShock(precision: Float64Array): Float64Array {
    const slopes = this.sizeSlopes ?? zeros(this.sizes.length);
    return this.isStandardized
      ? setProduct((this.scaled ??= zeros(slopes.length)), slopes, precision)
      : slopes;
  }
}
