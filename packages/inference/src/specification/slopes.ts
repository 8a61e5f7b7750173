import type { Fit, Params, Path, Process } from '@logvol/core';
import { tiesOf, unlessRefused } from '@logvol/core/internal/options';
import { covarianceOf, requireConverged, requireOwnRows, untestable } from '../hypotheses/fit-checks';
import { rowsFor, type Columns } from './refit';

/** The step of a difference, in standard errors. */
const STEP = 1e-4;

/** A figure of each observation, such as its log-likelihood, as one parameter sees it. */
export type Figure = (path: Path, process: Process, parameter: string) => Float64Array;

/**
 * The derivatives of a figure through the recursion, each times its parameter's standard error, on the observations in
 * the likelihood. They are by the parameters that are estimated freely: those that are tied to one move with it. A
 * parameter that the figure does not depend on is left out.
 */
export function slopesOf(
  fit: Fit,
  figure: Figure,
  x: Columns,
  at: Params = fit.params,
): Map<string, Float64Array> {
  requireConverged(fit);
  requireOwnRows(fit);
  covarianceOf(fit, []);
  const ties = tiesOf(fit.model.options);
  const rows = rowsFor(fit.model, fit, x);
  const run = (params: Params): [Path, Process] => {
    const process = fit.model.withParams(params, fit.constants);
    return [process.filter(fit.returns, rows), process];
  };
  function moved(name: string, error: number): [sign: number, Path, Process] {
    for (const sign of [1, -1]) {
      const step = sign * STEP * error;
      const others = [...ties].map(([tied, { weights }]) => [tied, at[tied] - step * (weights[name] ?? 0)]);
      const found = unlessRefused(() =>
        run({ ...at, ...(Object.fromEntries(others) as Params), [name]: at[name] + step }),
      );
      if (found) return [sign, ...found];
    }
    throw untestable(`${name} cannot move either way from its estimate. Try a smaller model.`);
  }
  const base = run(at);
  const slopes = new Map<string, Float64Array>();
  for (const [name, error] of Object.entries(fit.standardErrors)) {
    if (error === null || ties.has(name)) continue;
    const before = figure(...base, name);
    const [sign, ...after] = moved(name, error);
    const changes = figure(...after, name).map((value, t) => (value - before[t]) / (sign * STEP));
    const kept = counted(fit, changes);
    if (kept.some((change) => change !== 0)) slopes.set(name, kept);
  }
  return slopes;
}

/** The values on the observations in a fit's likelihood. */
export const counted = ({ z }: Fit, values: Float64Array): Float64Array =>
  values.filter((_, t) => !Number.isNaN(z[t]));
