import { borrow } from '@logvol/linalg/internal';

/** Writes y − f into `residuals`. */
export function residualsOf(y: Float64Array, fitted: Float64Array, residuals: Float64Array): Float64Array {
  for (let t = 0; t < y.length; t++) residuals[t] = y[t] - fitted[t];
  return residuals;
}

/** y_{t−lag} in a borrowed array, with `before` ahead of the sample and `fill` in place of a missing value. */
export function lagOf(y: Float64Array, before: Float64Array, lag: number, fill: number): Float64Array {
  const lagged = borrow(y.length);
  for (let t = 0; t < y.length; t++) {
    const value = t < lag ? before[before.length + t - lag] : y[t - lag];
    lagged[t] = value === value ? value : fill;
  }
  return lagged;
}
