import { borrow } from '@logvol/core/internal/statistics';

/** The values over a unit, in a borrowed array. */
export function inUnit(values: Float64Array, unit: number): Float64Array {
  const scaled = borrow(values.length);
  for (let t = 0; t < scaled.length; t++) scaled[t] = values[t] / unit;
  return scaled;
}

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

/** The values on the `count` rows where y is observed, in a borrowed array. */
export function onObserved(values: Float64Array, y: Float64Array, count: number): Float64Array {
  const kept = borrow(count);
  for (let t = 0, row = 0; t < y.length; t++) if (y[t] === y[t]) kept[row++] = values[t];
  return kept;
}
