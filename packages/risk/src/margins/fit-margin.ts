import { LogvolError, type Fit, type FitOptions, type Model, type Path } from '@logvol/core';
import { inPlainWords } from '@logvol/core/internal/options';
import { rootMeanSquare } from '@logvol/core/internal/process';
import { ewma } from '@logvol/forecast';

/** What took the place of a model that could not be fitted. `historical` takes the returns as they were. */
export interface Fallback {
  readonly model: 'ewma' | 'historical';
  readonly cause: string;
}

/** Percent log returns from simple ones. */
export function logReturns(simple: Float64Array): Float64Array {
  const returns = new Float64Array(simple.length);
  for (let t = 0; t < returns.length; t++) returns[t] = 100 * Math.log1p(simple[t]);
  return returns;
}

/** The fit, or why there is none. A fault of the options is that of every position, and is thrown. */
function attempt(model: Model, returns: Float64Array, options: FitOptions): Fit | string {
  try {
    const fit = model.fit(returns, { ...options, standardErrors: false });
    return fit.converged ? fit : 'The search did not converge.';
  } catch (error) {
    if (!(error instanceof LogvolError) || error.code === 'invalid-option') throw error;
    return inPlainWords(error).split(/(?<=\.) (?=[A-Z])/)[0];
  }
}

/** A price that mostly rests takes any σ towards 0, and its next move is then a residual of any size. */
function peggedCause(returns: Float64Array): string | null {
  let still = 0;
  for (let t = 0; t < returns.length; t++) if (Math.abs(returns[t]) < 1e-10) still++;
  return 2 * still > returns.length
    ? `Its price rests on ${still} of ${returns.length} dates, as a pegged one does.`
    : null;
}

/** The model's fit to percent log returns, or else that of EWMA, or else none. */
export function fitMargin(
  model: Model,
  returns: Float64Array,
  options: FitOptions,
): { fit: Fit | null; fallback?: Fallback } {
  const pegged = peggedCause(returns);
  if (pegged) return { fit: null, fallback: { model: 'historical', cause: pegged } };
  const fit = attempt(model, returns, options);
  if (typeof fit !== 'string') return { fit };
  const simpler = attempt(ewma(), returns, { ...options, warmStart: undefined });
  return typeof simpler === 'string'
    ? { fit: null, fallback: { model: 'historical', cause: fit } }
    : { fit: simpler, fallback: { model: 'ewma', cause: fit } };
}

/**
 * z = (r − mean) / σ on the last `count` dates. Every date needs one, so a zero that the model takes as missing gets
 * its own, and a date before the model's first σ is scaled by the sample's.
 */
export function residualsOf(
  { returns, mean, sigma }: Pick<Path, 'returns' | 'mean' | 'sigma'>,
  count: number,
): Float64Array {
  const z = new Float64Array(count);
  let usual: number | undefined;
  for (let s = 0, t = returns.length - count; s < count; s++, t++) {
    z[s] = (returns[t] - mean[t]) / sigma[t];
    if (!Number.isFinite(z[s])) z[s] = returns[t] / (usual ??= rootMeanSquare(returns));
  }
  return z;
}

/** R = exp((mean + σ z) / 100) − 1 for each date's z. */
export function oneDayReturns(
  { mean, sigma }: { mean: number; sigma: number },
  z: Float64Array,
): Float64Array {
  const returns = new Float64Array(z.length);
  for (let s = 0; s < z.length; s++) returns[s] = Math.expm1((mean + sigma * z[s]) / 100);
  return returns;
}
