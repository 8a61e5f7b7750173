import { LogvolError, nextDates, type Fit, type Model, type Properties, type TestResult } from '@logvol/core';
import { inPlainWords } from '@logvol/core/internal/options';
import { mapNamed, settled, type RestrictionOptions } from '@logvol/core/internal/options';
import { unknownProperties } from '@logvol/core/internal/process';
import { normalTail } from '@logvol/distributions';
import { diagnostics } from '@logvol/inference';
import { presampleOf } from './presample';
import { finite } from '../finite';
import { mergeWarnings, sourceOf } from '../source-of';
import { summarizeModel } from '../summarize-model';
import type { FitSummary, NextPeriod, SummaryOptions, TestSummary } from '../types';

/** The shape of a model's density, or of a member's. A test of its being 0 means nothing. */
export const isNu = (name: string): boolean => /(^|\.)nu$/.test(name);

/** All that a fit of any model reports, as plain JSON. */
export function summarizeUnivariateFit(
  fit: Fit,
  { name, source, restoredFrom }: SummaryOptions = {},
): FitSummary {
  const tests = diagnostics(fit.empiricalShocks);
  const standardErrors = mapNamed(fit.params, (_, key) => finite(fit.standardErrors[key]));
  const fixed = fixedIn(fit.model);
  const restrictions = [(fit.model.options as RestrictionOptions).restrict ?? []].flat();
  const { from, to } = restoredFrom ?? { from: fit.dates?.at(0) ?? null, to: fit.dates?.at(-1) ?? null };
  const names = Object.keys(fit.params);
  const hasBoundary = fit.covariance !== null && fit.warnings.some(({ code }) => code === 'boundary');
  return {
    model: summarizeModel(fit.model),
    source: sourceOf(source),
    data: { name: name ?? null, ...fit.data, from, to },
    carriedOn: restoredFrom ? { rows: fit.returns.length, to: fit.state.date } : null,
    formulas: fit.equations,
    params: mapNamed(fit.params, finite),
    standardErrors,
    pValues: mapNamed(standardErrors, (error, key) =>
      error && !isNu(key) ? finite(2 * normalTail(Math.abs(fit.params[key] / error))) : null,
    ),
    fixed: names.filter((key) => fixed.includes(key)),
    onBound: names.filter((key) => hasBoundary && standardErrors[key] === null && !fixed.includes(key)),
    ...(restrictions.length > 0 && { restrictions }),
    presample: presampleOf(fit.model),
    covarianceKind: fit.covariance?.kind ?? null,
    criterion: fit.criterion ?? fit.model.criterion ?? null,
    logLikelihood: finite(fit.logLikelihood),
    aic: finite(fit.aic),
    bic: finite(fit.bic),
    converged: fit.converged,
    persistence: finite(fit.persistence),
    halfLife: finite(fit.halfLife),
    properties: { density: fit.density.id, ...briefProperties(fit) },
    next: nextPeriod(fit),
    details: mapNamed(fit.details, (value) => (typeof value === 'boolean' ? value : finite(value))),
    diagnostics: {
      lags: tests.lags,
      ljungBox: summarizeTest(tests.ljungBox),
      ljungBoxSquared: summarizeTest(tests.ljungBoxSquared),
      archLm: summarizeTest(tests.archLm),
      jarqueBera: summarizeTest(tests.jarqueBera),
      signBias: summarizeTest(tests.signBias),
    },
    warnings: mergeWarnings(source?.warnings ?? [], fit.warnings),
  };
}

/** The parameters that the user fixed, in the model or in its members. */
function fixedIn({ options, members = {} }: Model): string[] {
  const { fix = {} } = settled<RestrictionOptions>(options);
  const inner = Object.entries(members).flatMap(([name, member]) =>
    fixedIn(member).map((key) => `${name}.${key}`),
  );
  return [...Object.keys(fix), ...inner];
}

/** Under a distribution that the estimates do not rest on, the moments can be many times those of the data. */
function withoutMoments(properties: Properties): Properties {
  const reason = 'It depends on the innovation distribution, which this fit leaves open.';
  const reasons = { variance: reason, kurtosis: reason };
  return { ...properties, variance: null, kurtosis: null, reasons: { ...properties.reasons, ...reasons } };
}

/** A quadrature that fails, as it may under a user's density, costs the properties and not the fit. */
function briefProperties(fit: Fit): Properties {
  try {
    if (fit.shocks !== 'empirical') return fit.properties({ brief: true });
    return withoutMoments(fit.properties({ brief: true, moments: false }));
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    return unknownProperties(`It could not be worked out. ${inPlainWords(error)}`);
  }
}

let latest: { readonly dates: readonly string[]; readonly next: string } | undefined;

/** Series that are summarised one after another mostly end on the same dates, so their calendar is worked out once. */
function dateAfter({ recentDates: dates, zone, holidays }: Fit['state']): string {
  if (zone ?? holidays) return nextDates(dates, 1, { zone, holidays })[0];
  if (latest?.dates.length !== dates.length || latest.dates.some((date, t) => date !== dates[t]))
    latest = { dates: [...dates], next: nextDates(dates, 1)[0] };
  return latest.next;
}

function nextPeriod(fit: Fit): NextPeriod {
  const { recentDates } = fit.state;
  const date = recentDates.length > 0 ? dateAfter(fit.state) : null;
  const unknown = (reason: string): NextPeriod => ({ date, mean: null, volatility: null, reason });
  try {
    const { mean, sigma } = fit.next();
    if (!Number.isFinite(sigma))
      return unknown('the equation gives no finite value after the last observation');
    return { date, mean: finite(mean), volatility: sigma, reason: null };
  } catch (error) {
    if (!(error instanceof LogvolError)) throw error;
    if (error.code !== 'missing-regressors') return unknown(inPlainWords(error));
    return unknown(
      'it depends on exogenous regressors of that period, which are not known yet; give them a lag, as in COLUMN@1',
    );
  }
}

export function summarizeTest(test: TestResult | null): TestSummary {
  return { statistic: finite(test?.statistic), pValue: finite(test?.pValue) };
}
