import { LogvolError, nextDates, type Warning } from '@logvol/core';
import type { CorrelationKind, Matrix } from '@logvol/dcc';
import type { ByName, MultivariateFit, MultivariateProcess } from '@logvol/multivariate';
import { finite } from '../finite';
import { sourceOf } from '../source-of';
import { summarizeUnivariateFit, summarizeTest } from '../univariate/fit';
import { mapNamed } from '@logvol/core/internal/options';
import type { SummaryOptions } from '../types';
import type { FitSummary, NextPeriod, Source, TestSummary } from '../types';

export interface MultivariateModelSummary {
  readonly name: string;
  readonly feedback: 'none' | 'arch' | 'full';
  readonly correlation: CorrelationKind;
  /** Absent for normal innovations. */
  readonly joint?: 't';
}

export interface EquationSummary extends Omit<FitSummary, 'source' | 'carriedOn'> {
  /** For each other series, the Wald test that its terms in this variance are all 0. Empty without feedback. */
  readonly granger: ByName<TestSummary>;
}

export interface CorrelationSummary {
  readonly kind: CorrelationKind;
  readonly params: { readonly a: number; readonly b: number; readonly g?: number; readonly nu?: number };
  readonly standardErrors: {
    readonly a: number | null;
    readonly b: number | null;
    readonly g?: number | null;
    readonly nu?: number | null;
  };
  readonly composite: boolean;
  /** The long-run correlations, and those of the period after the last observation, in the order of `names`. */
  readonly target: Matrix;
  readonly next: Matrix;
  /** Engle and Sheppard's test that the correlations are constant. */
  readonly constancy: TestSummary;
}

/** A fit of several series as plain JSON. A number that does not exist is `null`. */
export interface MultivariateFitSummary extends Pick<
  FitSummary,
  'source' | 'carriedOn' | 'logLikelihood' | 'aic' | 'bic' | 'converged' | 'warnings'
> {
  readonly model: MultivariateModelSummary;
  readonly names: readonly string[];
  /** `used` counts the observations on which every series has a standardised residual. */
  readonly data: Pick<FitSummary['data'], 'used' | 'from' | 'to'>;
  readonly equations: ByName<EquationSummary>;
  readonly correlation: CorrelationSummary;
  /** The spectral radius of the system, stable below 1. Without feedback, the margins' largest persistence. */
  readonly persistence: number | null;
  readonly details: { readonly varmaLogLikelihood: number | null };
}

export function summarizeMultivariateModel({ model }: MultivariateProcess): MultivariateModelSummary {
  const { feedback, correlation, joint } = model.options;
  return { name: model.name, feedback, correlation, ...(joint === 't' && { joint }) };
}

/** The source without its warnings, and those warnings before the result's own. */
export function withSource(
  source: SummaryOptions['source'],
  warnings: readonly Warning[],
): { source: Source | null; warnings: readonly Warning[] } {
  const read = source?.warnings ?? [];
  const isRepeat = ({ code }: Warning): boolean => code === 'long-gap' && read.some((w) => w.code === code);
  return {
    source: sourceOf(source),
    warnings: [...read, ...warnings.filter((warning) => !isRepeat(warning))],
  };
}

/** Equations that read each other know their next period only together. `null` if it needs regressors. */
function coupledNext(fit: MultivariateFit): NextPeriod[] | null {
  const own = fit.state.margins[fit.names[0]];
  const dates = own.recentDates.length > 0 ? nextDates(own.recentDates, 1, own) : undefined;
  try {
    const stepper = fit.stepper({ state: fit.state, length: 1, dates });
    stepper.predict(0);
    if (!stepper.sigma.every(Number.isFinite)) return null;
    return fit.names.map((_, i) => ({
      date: dates?.[0] ?? null,
      mean: finite(stepper.mean[i]),
      volatility: stepper.sigma[i],
      reason: null,
    }));
  } catch (error) {
    if (error instanceof LogvolError) return null;
    throw error;
  }
}

function summarizeCorrelation({ correlation, state, names }: MultivariateFit): CorrelationSummary {
  const { kind, params, standardErrors, composite, target, constancy } = correlation;
  const size = names.length;
  const next = new Float64Array(size * size);
  correlation.stepper(state.correlation).correlation(next);
  return {
    ...{ kind, params, standardErrors, composite, target },
    next: names.map((_, i) => Array.from(next.subarray(i * size, (i + 1) * size))),
    constancy: summarizeTest(constancy),
  };
}

/** All that a fit of several series reports, as plain JSON. */
export function summarizeMultivariateFit(
  fit: MultivariateFit,
  { source, restoredFrom }: Omit<SummaryOptions, 'name'> = {},
): MultivariateFitSummary {
  const { names } = fit;
  const next = fit.coupled ? coupledNext(fit) : null;
  const summaries = names.map((name) => summarizeUnivariateFit(fit.equations[name], { name, restoredFrom }));
  const equations = names.map((name, i): [string, EquationSummary] => {
    const { source, carriedOn, ...own } = summaries[i];
    const tests = Object.hasOwn(fit.granger, name) ? fit.granger[name] : {};
    return [name, { ...own, next: next?.[i] ?? own.next, granger: mapNamed(tests, summarizeTest) }];
  });
  const [{ data, carriedOn }] = summaries;
  return {
    model: summarizeMultivariateModel(fit),
    names,
    data: { used: fit.correlation.used, from: data.from, to: data.to },
    carriedOn,
    equations: Object.fromEntries(equations),
    correlation: summarizeCorrelation(fit),
    logLikelihood: finite(fit.logLikelihood),
    aic: finite(fit.aic),
    bic: finite(fit.bic),
    converged: fit.converged,
    persistence: finite(fit.persistence),
    details: { varmaLogLikelihood: finite(fit.details.varmaLogLikelihood) },
    ...withSource(source, fit.warnings),
  };
}
