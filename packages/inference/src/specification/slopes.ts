import { LogvolError, type Fit, type Params, type Path, type Process } from '@logvol/core';
import { tiesOf } from '@logvol/core/internal/options';
import { covarianceOf, requireConverged, requireOwnRows, untestable } from '../hypotheses/fit-checks';
import { rowsFor, type Columns } from './refit';

/** The step of a difference, in standard errors. */
const STEP = 1e-4;

/** A figure of each observation, such as its log-likelihood, as one parameter sees it. */
export type Figure = (path: Path, process: Process, parameter: string) => Float64Array;

/**
 * The derivatives of a figure through the recursion, each up to a factor, on the observations in the likelihood. They
 * are by the parameters that are estimated freely: those that are tied to one move with it. A parameter
 * that the figure does not depend on is left out.
 */
export function slopesOf(fit: Fit, figure: Figure, x: Columns): Map<string, Float64Array> {
  requireConverged(fit);
  requireOwnRows(fit);
  covarianceOf(fit, []);
  const ties = tiesOf(fit.model.options);
  const rows = rowsFor(fit.model, fit, x);
  const run = (params: Params): [Path, Process] => {
    const process = fit.model.withParams(params, fit.constants);
    return [process.filter(fit.returns, rows), process];
  };
  function moved(name: string, steps: readonly number[]): [Path, Process] {
    for (const step of steps) {
      const others = [...ties].map(([tied, { weights }]) => [
        tied,
        fit.params[tied] - step * (weights[name] ?? 0),
      ]);
      try {
        return run({
          ...fit.params,
          ...(Object.fromEntries(others) as Params),
          [name]: fit.params[name] + step,
        });
      } catch (error) {
        if (!(error instanceof LogvolError)) throw error;
      }
    }
    throw untestable(`${name} cannot move either way from its estimate. Try a smaller model.`);
  }
  const base = run(fit.params);
  const slopes = new Map<string, Float64Array>();
  for (const [name, error] of Object.entries(fit.standardErrors)) {
    if (error === null || ties.has(name)) continue;
    const before = figure(...base, name);
    const changes = figure(...moved(name, [STEP * error, -STEP * error]), name).map(
      (value, t) => value - before[t],
    );
    const kept = counted(fit, changes);
    if (kept.some((change) => change !== 0)) slopes.set(name, kept);
  }
  return slopes;
}

/** The values on the observations in a fit's likelihood. */
export const counted = ({ z }: Fit, values: Float64Array): Float64Array =>
  values.filter((_, t) => !Number.isNaN(z[t]));
