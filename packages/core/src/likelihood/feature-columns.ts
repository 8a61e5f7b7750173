import { addProduct, setBySign, setCombination, setProduct } from '@logvol/linalg/internal';
import { POWERS, signedSize, type Feature } from '../process/feature-channel';
import { zeros } from './likelihood';

function writeSizes(out: Float64Array, shock: Float64Array, power: number, rise: number, fall: number): void {
  for (let t = 0; t < out.length; t++) out[t] = signedSize(shock[t], power, rise, fall);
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

  /** Takes in the shocks, by row, with 0 where they are missing. Only |ε| and ε² can have slopes. */
  read({ size = 'one', rise = 1, fall = 1 }: Feature, shocks: Float64Array, withSlopes: boolean): void {
    const sizes = this.sizes.subarray(this.lead);
    const power = POWERS[size];
    if (withSlopes && power > 0) {
      const slopes = (this.sizeSlopes ??= zeros(this.sizes.length)).subarray(this.lead);
      if (power === 1) setBySign(slopes, shocks, rise, -fall);
      else setProduct(slopes, setBySign(slopes, shocks, rise, fall), shocks, 2);
      setProduct(sizes, slopes, shocks, 1 / power);
    } else writeSizes(sizes, shocks, power, rise, fall);
    for (const t of this.missing) this.sizes[t] = 0;
  }

  /** Writes the part of F that does not depend on the state. */
  open({ offset = 0, level = 0 }: Feature, presample: number): void {
    const { values, sizes, lead } = this;
    if (this.isStandardized) values.fill(offset);
    else if (sizes !== values) setCombination(values, offset, [1], [sizes]);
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
