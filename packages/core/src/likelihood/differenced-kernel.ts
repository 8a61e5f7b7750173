import { LogvolError } from '../errors';
import { filterFromStart } from '../process/filter';
import { dynamicsOf } from '../process/dynamics';
import type { Sample } from '../data/sample';
import type { Estimate, Specification } from '../process/specification';
import type { Kernel, Shocks } from './likelihood';
import { named, type Unknown } from './unknowns';

/** Central differences of a column in one parameter, one-sided at a bound or where one side does not exist. */
export function difference(
  at: (theta: Float64Array) => Float64Array,
  theta: Float64Array,
  a: number,
  { lower, upper, scale }: Unknown,
): Float64Array {
  const step = 3e-6 * Math.max(Math.abs(theta[a]), 0.1 * scale);
  const [[low, below], [high, above]] = [
    Math.max(theta[a] - step, lower),
    Math.min(theta[a] + step, upper),
  ].map((value) => {
    const column = at(theta.with(a, value));
    return column.every(Number.isNaN) ? ([theta[a], at(theta)] as const) : ([value, column] as const);
  });
  return above.map((value, t) => (high > low ? (value - below[t]) / (high - low) : 0));
}

/**
 * Forward differences of a column from its value at θ, or backward where there is no room. `at` must give a new array.
 */
export function forwardDifference(
  at: (theta: Float64Array) => Float64Array,
  base: Float64Array,
  theta: Float64Array,
  a: number,
  { lower, upper, scale }: Unknown,
  relative = 1e-7,
): Float64Array {
  const size = relative * Math.max(Math.abs(theta[a]), 0.1 * scale);
  for (const value of [theta[a] + size, theta[a] - size].filter(
    (moved) => moved >= lower && moved <= upper,
  )) {
    const moved = at(theta.with(a, value));
    const inverse = 1 / (value - theta[a]);
    if (!Number.isFinite(moved[moved.length - 1])) continue;
    for (let t = 0; t < moved.length; t++) moved[t] = (moved[t] - base[t]) * inverse;
    return moved;
  }
  return new Float64Array(base.length);
}

interface Differencing {
  /** Parameters and constants that are not searched. */
  readonly known?: Pick<Estimate, 'params' | 'constants'>;
  /** The shocks at the start, which tell the missing rows. With σ in the mean they are needed. */
  readonly residuals?: Float64Array;
}

/** The kernel of any model, by running its own recursion and differencing that. With σ in the mean it gives the shocks too. */
export function differencedKernel(
  specification: Specification,
  sample: Sample,
  unknowns: readonly Unknown[],
  { known, residuals }: Differencing = {},
): Kernel & { readonly movedShocks?: Shocks } {
  const { start, first, hasInMean, shift = 0 } = specification;
  const rows = sample.length - start;

  /** ln σ² on every row, and after it the residuals if they move with σ. All NaN where σ is out of range. */
  function run(theta: Float64Array): Float64Array {
    const both = new Float64Array(hasInMean ? 2 * rows : rows);
    try {
      const params = { ...known?.params, ...named(unknowns, theta) };
      const { sigma, mean } = filterFromStart(
        dynamicsOf(specification, params, known?.constants ?? {}),
        sample,
      );
      for (let t = first; t < sample.length; t++) both[t - start] = 2 * Math.log(sigma[t]);
      if (hasInMean)
        for (let t = 0; t < rows; t++)
          both[rows + t] = sample.returns[start + t] - mean[start + t] + shift * sigma[start + t] || 0;
      return both;
    } catch (error) {
      if (!(error instanceof LogvolError && error.code === 'overflow')) throw error;
      return both.fill(NaN);
    }
  }
  const runAt = rememberLast(run);
  const slopesAt = rememberLast((theta) =>
    unknowns.map((unknown, a) =>
      unknown.lower < unknown.upper ? forwardDifference(run, runAt(theta), theta, a, unknown) : null,
    ),
  );
  const kernel: Kernel = {
    log: true,
    states: (theta) => runAt(theta).subarray(0, rows),
    slopes: (theta) => slopesAt(theta).map((slope) => slope && slope.subarray(0, rows)),
  };
  if (!hasInMean || !residuals) return kernel;
  const masked = (both: Float64Array | null, missing: number): Float64Array =>
    residuals.map((value, t) => (Number.isNaN(value) ? missing : both?.[rows + t] || 0));
  const shocks: Shocks = {
    size: unknowns.length,
    at: (theta) => masked(runAt(theta), NaN),
    slopes: (theta) => slopesAt(theta).map((slope) => masked(slope, 0)),
  };
  return { ...kernel, movedShocks: shocks };
}

function rememberLast<Result>(at: (theta: Float64Array) => Result): (theta: Float64Array) => Result {
  let last: { theta: Float64Array; result: Result } | undefined;
  return (theta) => {
    if (!last?.theta.every((value, a) => value === theta[a]))
      last = { theta: theta.slice(), result: at(theta) };
    return last.result;
  };
}
