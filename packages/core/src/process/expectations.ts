import type { ExpectationOptions, Expectations } from '../contracts';
import { check } from '../options/check';
import type { Dynamics } from './dynamics';
import { runMean } from './mean-pass';
import { resume, rowsAhead, TapeStepper } from './stepper';

/** Expected means and variances of the rows after a state, as far as they have a formula. */
export function expectations(dynamics: Dynamics, options: ExpectationOptions): Expectations {
  const { specification, variance } = dynamics;
  const { mean, shift = 0 } = specification;
  const { state, length, law = dynamics.density } = options;
  check.wholeNumber(1, Infinity)(length, 'length');
  const rows = rowsAhead(dynamics, options);

  function steadyPath(z: number): Float64Array {
    const stepper = new TapeStepper(dynamics, resume(dynamics, rows, state));
    return new Float64Array(length).map((_, row) => {
      stepper.predict(row);
      stepper.advance(row, z);
      return stepper.sigma;
    });
  }

  /** A linear mean's expectation is its path with every residual at 0, which is how it passes a missing row. */
  function expectedMeans(): Float64Array {
    const bound = resume(dynamics, rows, state);
    bound.tape.channel('return').fill(NaN, bound.tape.lead);
    return runMean(bound.tape, bound.mean, 0, state.constants);
  }

  const isLinear =
    mean.kind !== 'custom' &&
    shift === 0 &&
    !specification.hasInMean &&
    mean.regressors.every(({ source }) => source !== 'returns');
  const isKnownAhead = specification.regressors.every(
    ({ source }) => source === 'dates' || source === 'column',
  );
  return {
    mean: isLinear ? expectedMeans() : null,
    variance: (isKnownAhead && variance.expectedVariances?.(steadyPath, law, state)) || null,
  };
}
