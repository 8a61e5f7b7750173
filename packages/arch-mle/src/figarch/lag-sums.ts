import { convolve, LARGEST_TRANSFORM, transform } from './fourier';
import { LAGS } from './weights';

/**
 * Σ_i weight_i value_{t−i} on many rows t at once, by overlap-save. The values begin `LAGS` places before row 0. Two
 * stretches of them share each transform, as its real and its imaginary part.
 */
export class LagSums {
  private readonly size: number;
  /** The rows that one stretch gives. */
  private readonly stride: number;
  private readonly work: Float64Array;

  constructor(private readonly rows: number) {
    const small = LARGEST_TRANSFORM / 2;
    this.size = rows <= 2 * (small - LAGS) ? small : LARGEST_TRANSFORM;
    this.stride = this.size - LAGS;
    this.work = new Float64Array(2 * this.size);
  }

  /** The spectrum of some weights, from lag 1. */
  ofWeights(weights: Float64Array, into: Float64Array = new Float64Array(2 * this.size)): Float64Array {
    into.fill(0);
    for (let i = 0; i < LAGS; i++) into[2 * i + 2] = weights[i] / this.size;
    return transform(into);
  }

  /** The spectra of some values, which are 0 past their end. */
  ofValues(values: Float64Array, into: Float64Array[] = []): Float64Array[] {
    const { size, stride } = this;
    for (let k = 0; 2 * k * stride < this.rows; k++) {
      const x = (into[k] ??= new Float64Array(2 * size)).fill(0);
      for (let part = 0; part < 2; part++) {
        const from = (2 * k + part) * stride;
        for (let j = 0, end = Math.min(size, values.length - from); j < end; j++)
          x[2 * j + part] = values[from + j];
      }
      transform(x);
    }
    return into;
  }

  /** Adds the sums to `out`. */
  addTo(out: Float64Array, weights: Float64Array, values: readonly Float64Array[]): Float64Array {
    const { stride } = this;
    for (let k = 0; k < values.length; k++) {
      const x = convolve(this.work, weights, values[k]);
      for (let part = 0; part < 2; part++) {
        const from = (2 * k + part) * stride;
        for (let j = 0, end = Math.min(stride, out.length - from); j < end; j++)
          out[from + j] += x[2 * (LAGS + j) + part];
      }
    }
    return out;
  }
}
