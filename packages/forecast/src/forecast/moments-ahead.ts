import type { Expectations, Fit, Stepper, StepperOptions } from '@logvol/core';
import { lawOf, type Shocks } from '../shocks/law';
import { firstInfiniteRows, type Probe } from './first-infinite-rows';

function probeOf(stepper: Stepper): Probe {
  return {
    predict(row) {
      stepper.predict(row);
      return [stepper.sigma];
    },
    advance: (row, z) => stepper.advance(row, z),
  };
}

/** What formulas give of the rows ahead, and the first rows, from 0, on which E σ and E σ² do not exist. */
export function momentsAhead(
  fit: Fit,
  shocks: Shocks,
  ahead: StepperOptions,
): { exact: Expectations; infiniteFrom: number[] } {
  const exact = fit.expectations({ ...ahead, law: lawOf(fit, shocks) });
  // Residuals are bounded, and a finite formula for E σ² settles the matter.
  const isBounded = shocks === 'empirical' || exact.variance?.every(Number.isFinite);
  const infiniteFrom = [1, 2].map((power) =>
    isBounded
      ? Infinity
      : firstInfiniteRows(probeOf(fit.stepper(ahead)), ahead.length, fit.density, power)[0],
  );
  return { exact, infiniteFrom };
}
