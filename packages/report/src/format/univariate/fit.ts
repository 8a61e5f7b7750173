import { sourceFacts } from '../../text/choice-facts';
import { diagnosticLines } from '../../text/diagnostic-lines';
import { equationsSection } from '../../text/equation-lines';
import { invertibilityFacts } from '../../text/invertibility-facts';
import { facts, page, section, table, type Fact } from '../../text/layout';
import { count, figure, fixed, pValue } from '../../text/numbers';
import { spanText, titleOf } from '../../text/shared-lines';
import { noPersistence, propertyFacts } from '../../text/property-facts';
import { unitOf } from '../../text/units';
import { isNu } from '../../summary/univariate/fit';
import type { Estimated, FitSummary } from '../../summary/types';

/** A fit as text for a person. It is safe to print, whatever the names in it. */
export function formatUnivariateFit(fit: FitSummary): string {
  const subject = fit.data.name === null ? '' : ` of ${fit.data.name}`;
  const isLevels = fit.model.series === 'levels';
  return page([
    titleOf(`${fit.model.name} fit${subject}`, fit.converged),
    section('Data', facts(sampleFacts(fit))),
    equationsSection(fit),
    section(estimateTitle(fit), estimateLines(fit)),
    section(isLevels ? 'Conditional mean' : 'Volatility', facts(volatilityFacts(fit))),
    section(propertyTitle(fit), facts(knownPropertyFacts(fit))),
    section(diagnosticTitle(fit), diagnosticLines(fit.diagnostics, isLevels)),
  ]);
}

/** How the file was read, the sample, and the rows that a saved model has run over since. */
export function dataFacts(
  { source, carriedOn }: Pick<FitSummary, 'source' | 'carriedOn'>,
  sample: string,
): Fact[] {
  const rows = sourceFacts(source);
  rows.push(['Sample', sample]);
  if (carriedOn) {
    const end = carriedOn.to ? ` to ${carriedOn.to}` : '';
    rows.push([
      'Carried on',
      `the saved parameters, over ${count(carriedOn.rows, 'later observation')}${end}`,
    ]);
  }
  return rows;
}

export function sampleFacts(fit: FitSummary): Fact[] {
  const { data, model } = fit;
  const used = data.used === data.observations ? '' : `; the fit counts ${count(data.used, 'observation')}`;
  const present = count(data.observations, model.series === 'levels' ? 'value' : 'return');
  const rows = dataFacts(fit, `${present}${spanText(data)}, with ${count(data.zeros, 'zero')}${used}`);
  if (fit.presample) rows.push(['Presample', `${fit.presample.rule}: ${fit.presample.description}`]);
  return rows;
}

export function volatilityUnit(source: FitSummary['source']): string {
  const { suffix, phrase } = unitOf({ source });
  return suffix === '%' ? suffix : ` ${phrase}`;
}

const NO_PARAMETERS = 'This model estimates no parameters.';

export const hasParameters = ({ params }: Estimated): boolean => Object.keys(params).length > 0;

export function estimateTitle(fit: Estimated): string {
  const { covarianceKind } = fit;
  const title = fit.restrictions ? `Estimates under ${fit.restrictions.join(', ')}` : 'Estimates';
  return covarianceKind === null || !hasParameters(fit)
    ? title
    : `${title}, with ${covarianceKind} standard errors`;
}

export function estimateRows(fit: Estimated): string[][] {
  const rows = Object.entries(fit.params).map(([name, value]) => {
    if (fit.fixed.includes(name)) return [name, figure(value), 'fixed', ''];
    if (fit.onBound.includes(name)) return [name, figure(value), 'on bound', ''];
    return [
      name,
      figure(value),
      figure(fit.standardErrors[name]),
      isNu(name) ? '' : pValue(fit.pValues[name]),
    ];
  });
  const isLevels = fit.model.series === 'levels';
  const { elnz2, elnz2StandardError: error } = fit.details;
  if (typeof elnz2 === 'number') {
    rows.push([
      isLevels ? 'E ln(x / ψ)' : 'E ln z²',
      figure(elnz2),
      figure(typeof error === 'number' ? error : null),
      '',
    ]);
  }
  return [['', 'estimate', 'std. error', 'p-value'], ...rows];
}

export function likelihoodText(fit: Estimated): string {
  const { model, logLikelihood, aic, bic, criterion, properties } = fit;
  const note = criterion?.kind === 'none' ? ` (${properties.density}, not maximised)` : '';
  return `Log-likelihood${model.series === 'levels' ? ' of ±√x' : ''} ${fixed(logLikelihood, 2)}${note}, AIC ${fixed(aic, 2)}, BIC ${fixed(bic, 2)}`;
}

export function estimateLines(fit: Estimated): string[] {
  return [...(hasParameters(fit) ? table(estimateRows(fit), 'lrrr') : [NO_PARAMETERS]), likelihoodText(fit)];
}

function nextText({ next, source, data, carriedOn, model }: FitSummary): string {
  if (next.volatility === null) return `unknown: ${next.reason}`;
  const after = (carriedOn ?? data).to ?? 'the last observation';
  if (model.series === 'levels') return `${figure(next.mean)}, the expected value ψ of x after ${after}`;
  return `${figure(next.volatility)}${volatilityUnit(source)}, the standard deviation of the return after ${after}`;
}

export function volatilityFacts(fit: FitSummary): Fact[] {
  const { persistence, halfLife } = fit;
  const fading = persistence === null ? 'unknown' : 'none: a shock never fades';
  return [
    ['Persistence', persistence === null ? noPersistence(halfLife) : fixed(persistence, 4)],
    ['Half-life', halfLife === null ? fading : `${fixed(halfLife, 1)} periods until half of a shock is left`],
    ...invertibilityFacts(fit),
    ['Next period', nextText(fit)],
  ];
}

export function diagnosticTitle({ model, diagnostics }: FitSummary): string {
  return `Diagnostics of ${model.series === 'levels' ? 'the ratios x / ψ' : 'the standardised residuals z'}, with ${count(diagnostics.lags, 'lag')}`;
}

/** A baseline or a combination that has no theory gets no list of what is not known. */
export function knownPropertyFacts({ criterion, properties }: FitSummary): Fact[] {
  const { strictlyStationary, secondOrderStationary, variance, kurtosis } = properties;
  const isUnknown = [strictlyStationary, secondOrderStationary, variance, kurtosis].every(
    (value) => value === null,
  );
  return criterion?.kind === 'none' && isUnknown ? [] : propertyFacts(properties, false);
}

export function propertyTitle({ model, properties }: FitSummary): string {
  return `Properties${model.series === 'levels' ? ' of ±√x' : ''} at these estimates, if z is ${properties.density}`;
}
