import { warningsAfter } from '../checks/update-warnings';
import type { Findings, Fit, FitOptions, Path, Process, State } from '../contracts';
import { rowDataOf } from '../data/calendar';
import { standardErrorsOf } from '../statistics/covariance';
import { present, wherePresent } from '@logvol/linalg/internal';
import { check, readOptions, rowChecks } from '../options/check';
import { readSample, type Sample } from '../data/sample';
import type { Estimate } from '../process/specification';
import { fitWarnings } from './fit-warnings';
import { restricted } from './restricted';

const nextChecks = { date: check.asGiven, x: check.valuesByName };

export function logLikelihoodOf({ density }: Pick<Process, 'density'>, { z, sigma }: Path): number {
  let sum = 0;
  for (let t = 0; t < z.length; t++) if (z[t] === z[t]) sum = sum + density.logPdf(z[t]) - Math.log(sigma[t]);
  return sum;
}

export function findingsOf(process: Process, path: Path, sample: Sample, estimate: Estimate): Findings {
  const {
    logLikelihood = logLikelihoodOf(process, path),
    freeParameters,
    covariance,
    converged,
    details,
    shocks,
  } = estimate;
  const used = present(path.z);
  const empiricalShocks = estimate.latestShocks ? used.slice(-estimate.latestShocks) : used;
  const data = { observations: sample.observations, zeros: sample.zeros, used: used.length };
  return {
    data,
    standardErrors: standardErrorsOf(Object.keys(process.params), covariance),
    covariance,
    logLikelihood,
    freeParameters,
    aic: -2 * logLikelihood + 2 * freeParameters,
    bic: -2 * logLikelihood + freeParameters * Math.log(data.used),
    converged,
    warnings: fitWarnings({ process, path, sample, estimate, data }),
    details,
    shocks,
    empiricalShocks,
    ...(path.observed && { empiricalInnovations: wherePresent(path.observed.innovations, path.z) }),
  };
}

/** Joins the three parts of a fit. */
export function createFit(process: Process, findings: Findings, path: Path): Fit {
  const { state } = path;
  const methods: Pick<Fit, 'update' | 'next'> = {
    update(returns, data = {}) {
      readOptions('update()', data, rowChecks);
      const later = process.filter(returns, { ...data, state });
      const warnings = warningsAfter({ ...process, ...findings, state }, later);
      return createFit(process, { ...findings, warnings }, later);
    },
    next(row = {}) {
      readOptions('next()', row, nextChecks);
      const { date, x = {} } = row;
      const columns = Object.fromEntries(Object.entries(x).map(([name, value]) => [name, [value]]));
      const stepper = process.stepper({
        state,
        length: 1,
        dates: date === undefined ? date : [date],
        x: columns,
      });
      stepper.predict(0);
      return { mean: stepper.mean, sigma: stepper.sigma };
    },
  };
  return Object.assign(methods, process, findings, path, { criterion: process.model.criterion });
}

/** The fit of an estimate that was made outside the model, as that of one equation in a joint estimation is. */
export function fitOfEstimate(
  process: Process,
  estimate: Estimate,
  returns: ArrayLike<number>,
  options: FitOptions,
): Fit {
  const path = process.filter(returns, rowDataOf(options));
  const sample = readSample(returns, options, process.model.columns, process.model.observed);
  return createFit(process, findingsOf(process, path, sample, restricted(estimate, process.model)), path);
}

/** A fit that was stored, at its state. Its paths are empty. */
export function resumeFit(process: Process, findings: Findings, state: State): Fit {
  const x = Object.fromEntries(process.model.columns.map((column) => [column, []]));
  return createFit(
    process,
    findings,
    process.filter([], { state, x, dates: state.date === null ? undefined : [] }),
  );
}
