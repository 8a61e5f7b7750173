import type { Fit, TestResult, Warning } from '@logvol/core';
import { about, unlessRefused } from '@logvol/core/internal/options';
import type { CorrelationFit } from '@logvol/dcc';
import { waldTest } from '@logvol/inference';
import { byName } from '../by-name';
import type { EstimatedEquations } from './estimate-equations';
import { isInMean } from '../system/links';
import type { System } from '../system/system';
import type { ByName, MultivariateFindings } from '../types';

/** `null` where there is nothing to test, or no covariance to test it with. */
function testOf(fit: Fit, terms: readonly string[]): TestResult | null {
  return terms.length === 0 ? null : unlessRefused(() => waldTest(fit, terms));
}

function grangerTests(
  { names, margins, settings }: System,
  fit: Fit,
  place: number,
): ByName<TestResult | null> {
  if (settings.feedback === 'none') return {};
  const links = margins[place].links.filter((link) => !isInMean(link));
  const termsOf = (other: string): string[] =>
    links.filter(({ source }) => names[source] === other).map(({ name }) => name);
  const others = names.filter((_, i) => i !== place);
  return byName(others, (j) => testOf(fit, termsOf(others[j])));
}

/** The system's warnings after an update, with what each equation gained and without what it dropped. */
export function updatedWarnings(
  { names }: System,
  warnings: readonly Warning[],
  before: readonly Fit[],
  after: readonly Fit[],
): Warning[] {
  const onlyIn = (these: readonly Fit[], those: readonly Fit[]): Warning[] =>
    names.flatMap((name, i) =>
      about(
        name,
        these[i].warnings.filter((own) => !those[i].warnings.includes(own)),
      ),
    );
  const dropped = new Set(onlyIn(before, after).map(({ message }) => message));
  return [...warnings.filter(({ message }) => !dropped.has(message)), ...onlyIn(after, before)];
}

/** With feedback, an equation's own persistence says nothing of stability, and the system's takes its place. */
function warningsOf(
  { names, settings }: System,
  fits: readonly Fit[],
  persistence: number | null,
): Warning[] {
  const isAlone = settings.feedback === 'none';
  const own = fits.flatMap(({ warnings }, i) =>
    about(
      names[i],
      warnings.filter(({ code }) => isAlone || code !== 'nonstationary'),
    ),
  );
  if (isAlone || persistence === null || persistence < 1) return own;
  const message =
    `The spectral radius of the system is ${persistence.toFixed(4)}, not below 1: shocks never fade, and long ` +
    'forecasts drift without limit. A break in the level of volatility often causes this; try a shorter period.';
  return [...own, { code: 'nonstationary', message }];
}

/** Σ ln det D_t over the rows on which every series has a return and a σ. */
function logScale(fits: readonly Fit[]): number {
  let total = 0;
  for (let t = 0; t < fits[0].sigma.length; t++) {
    let row = 0;
    for (const { returns, sigma } of fits) row += Number.isNaN(returns[t]) ? NaN : Math.log(sigma[t]);
    if (!Number.isNaN(row)) total += row;
  }
  return total;
}

export function findingsOf(
  system: System,
  { fits, varmaLogLikelihood }: EstimatedEquations,
  correlation: CorrelationFit,
  persistence: number | null,
): MultivariateFindings {
  const { names, inLevels } = system;
  const estimated = Object.keys(correlation.params).length - (correlation.kind === 'ccc' ? 2 : 0);
  const correlations = (names.length * (names.length - 1)) / 2 + estimated;
  const freeParameters = fits.reduce((sum, fit) => sum + fit.freeParameters, correlations);
  const logLikelihood =
    inLevels || correlation.logLikelihood === null ? null : correlation.logLikelihood - logScale(fits);
  const penalised = (price: number): number | null =>
    logLikelihood === null ? null : -2 * logLikelihood + price * freeParameters;
  return {
    granger: byName(names, (i) => grangerTests(system, fits[i], i)),
    logLikelihood,
    aic: penalised(2),
    bic: penalised(Math.log(correlation.used)),
    freeParameters,
    converged: correlation.converged && fits.every(({ converged }) => converged),
    warnings: [...warningsOf(system, fits, persistence), ...correlation.warnings],
    details: { varmaLogLikelihood },
  };
}
