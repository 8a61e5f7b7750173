import { LogvolError } from '../errors';
import { filterFromStart } from '../process/filter';
import { dynamicsOf } from '../process/process';
import type { Sample } from '../sample';
import type { Specification } from '../model/specification';
import type { Kernel } from './likelihood';
import { named, type Unknown } from './unknowns';

/** Central differences of a column in one parameter, one-sided at a bound or where one side does not exist. */
export function difference(
  at: (theta: Float64Array) => Float64Array,
  theta: Float64Array,
  a: number,
  { lower, upper, scale }: Unknown,
  relative = 3e-6,
): Float64Array {
  const step = relative * Math.max(Math.abs(theta[a]), 0.1 * scale);
  const [[low, below], [high, above]] = [
    Math.max(theta[a] - step, lower),
    Math.min(theta[a] + step, upper),
  ].map((value) => {
    const column = at(theta.with(a, value));
    return column.every(Number.isNaN) ? ([theta[a], at(theta)] as const) : ([value, column] as const);
  });
  return above.map((value, t) => (high > low ? (value - below[t]) / (high - low) : 0));
}

/** The kernel of any model, by running its own recursion and differencing that in the parameters from `from` on. */
export function differencedKernel(
  specification: Specification,
  sample: Sample,
  unknowns: readonly Unknown[],
  from = 0,
): Kernel {
  function states(theta: Float64Array): Float64Array {
    try {
      const { sigma } = filterFromStart(dynamicsOf(specification, named(unknowns, theta), {}), sample);
      return sigma.subarray(specification.start).map((value) => 2 * Math.log(value));
    } catch (error) {
      if (!(error instanceof LogvolError && error.code === 'overflow')) throw error;
      return new Float64Array(sample.length - specification.start).fill(NaN);
    }
  }
  return {
    log: true,
    states,
    slopes: (theta) =>
      unknowns.map((unknown, a) => (a < from ? null : difference(states, theta, a, unknown))),
  };
}
