import { borrow, carryBack, carryColumn, carryColumns, type Carries } from '@logvol/linalg/internal';

/** The three columns from `first` on. The last column stands in for those past the end. */
function threeFrom(columns: readonly Float64Array[], first: number): Float64Array[] {
  const last = columns.length - 1;
  return [columns[first], columns[Math.min(first + 1, last)], columns[Math.min(first + 2, last)]];
}

/**
 * x_t = input_t + Σ_l carry_{l,t} x_{t−lag_l}, from zeros. A row waits for the one before it, so three columns cost
 * little more than one. Lags 1 and 2 alone run in registers.
 */
export class Recurrence {
  private readonly lags: Int32Array;
  private readonly length: number;
  /** The rows of each lag, end to end, each with two zeros after it. */
  private readonly carries: Float64Array;
  private readonly stride: number;
  /** The carries of lags 1 and 2, if there are no others. */
  private readonly pair: Carries | null;

  constructor(lags: readonly number[], length: number) {
    this.lags = Int32Array.from(new Set(lags)).sort();
    this.length = length;
    const stride = (this.stride = length + 2);
    this.carries = borrow(this.lags.length * stride);
    const padded = (lag: number): Float64Array => {
      const start = this.lags.indexOf(lag) * stride;
      return start < 0 ? borrow(stride).fill(0) : this.carries.subarray(start, start + stride);
    };
    this.pair = lags.every((lag) => lag <= 2) ? { near: padded(1), far: padded(2), level: 0 } : null;
  }

  clear(): void {
    this.carries.fill(0);
  }

  /** The carry of a lag on each row, for the caller to write. */
  carry(lag: number): Float64Array {
    const start = this.lags.indexOf(lag) * this.stride;
    return this.carries.subarray(start, start + this.length);
  }

  /** Turns an input into its x, in place. */
  run(values: Float64Array): void {
    const { lags, carries, length, stride, pair } = this;
    if (pair) return carryColumn(values, values, pair);
    for (let t = 0; t < length; t++) {
      let sum = values[t];
      for (let l = lags.length - 1; l >= 0; l--)
        if (lags[l] <= t) sum += carries[l * stride + t] * values[t - lags[l]];
      values[t] = sum;
    }
  }

  /** Writes the x of each input into the output of the same index, which must be another array. */
  runAll(inputs: readonly Float64Array[], outputs: readonly Float64Array[]): void {
    if (this.pair) return carryColumns(outputs, inputs, this.pair);
    for (let j = 0; j < inputs.length; j += 3) this.runThree(threeFrom(inputs, j), threeFrom(outputs, j));
  }

  /** The transposed recurrence: λ_t = input_t + Σ_l carry_{l,t+lag_l} λ_{t+lag_l}. */
  runBack(input: Float64Array, output: Float64Array): void {
    const { lags, carries, length, stride, pair } = this;
    if (pair) return carryBack(output, input, pair.near.subarray(1), pair.far.subarray(2));
    for (let t = length - 1; t >= 0; t--) {
      let sum = input[t];
      for (let l = lags.length - 1; l >= 0; l--) {
        const later = t + lags[l];
        if (later < length) sum += carries[l * stride + later] * output[later];
      }
      output[t] = sum;
    }
  }

  private runThree(from: Float64Array[], to: Float64Array[]): void {
    const { lags, carries, length, stride } = this;
    const p = from[0], q = from[1], r = from[2], a = to[0], b = to[1], c = to[2]; // prettier-ignore
    for (let t = 0; t < length; t++) {
      let x = p[t], y = q[t], z = r[t]; // prettier-ignore
      for (let l = lags.length - 1; l >= 0; l--) {
        const earlier = t - lags[l];
        if (earlier < 0) continue;
        const share = carries[l * stride + t];
        x += share * a[earlier];
        y += share * b[earlier];
        z += share * c[earlier];
      }
      a[t] = x;
      b[t] = y;
      c[t] = z;
    }
  }
}
