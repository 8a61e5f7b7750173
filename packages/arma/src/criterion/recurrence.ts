import { borrow } from '@logvol/linalg/internal';

/** The three columns from `first` on. The last column stands in for those past the end. */
function threeFrom(columns: readonly Float64Array[], first: number): Float64Array[] {
  const last = columns.length - 1;
  return [columns[first], columns[Math.min(first + 1, last)], columns[Math.min(first + 2, last)]];
}

function forwardOne(carry: Float64Array, values: Float64Array): void {
  for (let t = 0, last = 0; t < values.length; t++) values[t] = last = values[t] + carry[t] * last;
}

function backwardOne(carry: Float64Array, from: Float64Array, to: Float64Array): void {
  for (let t = to.length - 1, passed = 0; t >= 0; t--) passed = carry[t] * (to[t] = from[t] + passed);
}

function forwardThree(carry: Float64Array, from: Float64Array[], to: Float64Array[]): void {
  const p = from[0], q = from[1], r = from[2], a = to[0], b = to[1], c = to[2]; // prettier-ignore
  for (let t = 0, x = 0, y = 0, z = 0; t < carry.length; t++) {
    const share = carry[t];
    a[t] = x = p[t] + share * x;
    b[t] = y = q[t] + share * y;
    c[t] = z = r[t] + share * z;
  }
}

/**
 * x_t = input_t + Σ_l carry_{l,t} x_{t−lag_l}, from zeros. A row waits for the one before it, so three columns cost
 * little more than one. Where the only lag is 1, the last x stays in a register.
 */
export class Recurrence {
  private readonly lags: Int32Array;
  private readonly length: number;
  private readonly isFirstOrder: boolean;
  /** The rows of each lag, end to end. */
  private readonly carries: Float64Array;

  constructor(lags: readonly number[], length: number) {
    this.lags = Int32Array.from(new Set(lags)).sort();
    this.length = length;
    this.isFirstOrder = this.lags.length === 1 && this.lags[0] === 1;
    this.carries = borrow(this.lags.length * length);
  }

  clear(): void {
    this.carries.fill(0);
  }

  /** The carry of a lag on each row, for the caller to write. */
  carry(lag: number): Float64Array {
    const start = this.lags.indexOf(lag) * this.length;
    return this.carries.subarray(start, start + this.length);
  }

  /** Turns an input into its x, in place. */
  run(values: Float64Array): void {
    const { lags, carries, length } = this;
    if (this.isFirstOrder) return forwardOne(carries, values);
    for (let t = 0; t < length; t++) {
      let sum = values[t];
      for (let l = lags.length - 1; l >= 0; l--)
        if (lags[l] <= t) sum += carries[l * length + t] * values[t - lags[l]];
      values[t] = sum;
    }
  }

  /** Writes the x of each input into the output of the same index, which must be another array. */
  runAll(inputs: readonly Float64Array[], outputs: readonly Float64Array[]): void {
    for (let j = 0; j < inputs.length; j += 3) {
      if (this.isFirstOrder) forwardThree(this.carries, threeFrom(inputs, j), threeFrom(outputs, j));
      else this.runThree(threeFrom(inputs, j), threeFrom(outputs, j));
    }
  }

  /** The transposed recurrence: λ_t = input_t + Σ_l carry_{l,t+lag_l} λ_{t+lag_l}. */
  runBack(input: Float64Array, output: Float64Array): void {
    const { lags, carries, length } = this;
    if (this.isFirstOrder) return backwardOne(carries, input, output);
    for (let t = length - 1; t >= 0; t--) {
      let sum = input[t];
      for (let l = lags.length - 1; l >= 0; l--) {
        const later = t + lags[l];
        if (later < length) sum += carries[l * length + later] * output[later];
      }
      output[t] = sum;
    }
  }

  private runThree(from: Float64Array[], to: Float64Array[]): void {
    const { lags, carries, length } = this;
    const p = from[0], q = from[1], r = from[2], a = to[0], b = to[1], c = to[2]; // prettier-ignore
    for (let t = 0; t < length; t++) {
      let x = p[t], y = q[t], z = r[t]; // prettier-ignore
      for (let l = lags.length - 1; l >= 0; l--) {
        const earlier = t - lags[l];
        if (earlier < 0) continue;
        const share = carries[l * length + t];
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
