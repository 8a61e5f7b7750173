import type { Transform } from '@logvol/io';
import { formatWarnings } from './format-warnings';
import { choiceFacts } from './text/choice-facts';
import { diagnosticLines } from './text/diagnostic-lines';
import { equationLines } from './text/equation-lines';
import { facts, page, section, table } from './text/layout';
import { count, figure, fixed, pValue } from './text/numbers';
import type { FitSummary } from './types';

export interface TextOptions {
  /** `false` leaves the warnings out, for a caller that shows them elsewhere. */
  readonly warnings?: boolean;
}

const units: Readonly<Record<Transform, string>> = {
  log: '%',
  simple: '%',
  diff: ' in the unit of the prices',
  asinh: ' in units of 100 Δasinh(price)',
};

/** A fit as text for a person. It is safe to print, whatever the names in it. */
export function formatFit(fit: FitSummary, { warnings = true }: TextOptions = {}): string {
  const subject = fit.data.name === null ? '' : ` of ${fit.data.name}`;
  const text = page([
    [
      `${fit.model.name} fit${subject}${fit.converged ? '' : ': NOT CONVERGED, so do not rely on these figures'}`,
    ],
    section('Data', dataLines(fit)),
    section(
      fit.formulas.length === 1 ? 'Equation' : 'Equations',
      fit.formulas.flatMap((equation) => equationLines(equation, fit.params)),
    ),
    section(
      fit.covarianceKind === null ? 'Estimates' : `Estimates, with ${fit.covarianceKind} standard errors`,
      estimateLines(fit),
    ),
    section('Volatility', volatilityLines(fit)),
    section(
      `Diagnostics of the standardised residuals z, with ${count(fit.diagnostics.lags, 'lag')}`,
      diagnosticLines(fit.diagnostics),
    ),
  ]);
  return warnings && fit.warnings.length > 0 ? `${text}\n${formatWarnings(fit.warnings)}` : text;
}

function dataLines({ data, source }: FitSummary): string[] {
  const span = data.from === null ? '' : ` from ${data.from} to ${data.to}`;
  const used = data.used === data.observations ? '' : `; the fit counts ${count(data.used, 'row')}`;
  return facts([
    ...(source ? [['File', source.file] as const, ...choiceFacts(source.choices)] : []),
    ['Sample', `${count(data.observations, 'return')}${span}, with ${count(data.zeros, 'zero')}${used}`],
  ]);
}

function estimateLines(fit: FitSummary): string[] {
  const rows = Object.entries(fit.params).map(([name, value]) => [
    name,
    figure(value),
    figure(fit.standardErrors[name]),
    pValue(fit.pValues[name]),
  ]);
  const { elnz2, elnz2StandardError: error } = fit.details;
  if (typeof elnz2 === 'number') {
    rows.push(['E ln z²', figure(elnz2), figure(typeof error === 'number' ? error : null), '']);
  }
  return [
    ...table([['', 'estimate', 'std. error', 'p-value'], ...rows], 'lrrr'),
    `Log-likelihood ${fixed(fit.logLikelihood, 2)}, AIC ${fixed(fit.aic, 2)}, BIC ${fixed(fit.bic, 2)}`,
  ];
}

function volatilityLines({ persistence, halfLife, next, source, data }: FitSummary): string[] {
  const unit = source?.transform ? units[source.transform] : ' in the unit of the returns';
  const after = data.to === null ? 'the last row' : data.to;
  const fading = persistence === null ? 'unknown' : 'none: a shock never fades';
  return facts([
    ['Persistence', persistence === null ? 'unknown' : fixed(persistence, 4)],
    ['Half-life', halfLife === null ? fading : `${fixed(halfLife, 1)} periods until half of a shock is left`],
    [
      'Next period',
      next.volatility === null
        ? `unknown: ${next.reason}`
        : `${figure(next.volatility)}${unit}, the standard deviation of the return after ${after}`,
    ],
  ]);
}
