import type { Params, Properties, PropertyOptions } from '@logvol/core';
import { termsWith, unknownProperties, type Term } from '@logvol/core/internal/process';
import { total } from '@logvol/linalg/internal';
import type { Density } from '@logvol/distributions';
import type { Structure } from '../structure';
import { coefficientsOf, contraction, type Coefficients } from './coefficients';
import { logMoments } from './log-moments';
import { momentTheory } from './moment-theory';
import { momentsOf, noMoments, type Moments } from './moments';
import { finitePowers } from './shock-law';
import { stationarityOf, type Stationarity } from './stationarity';
import { varianceTails } from './variance-tails';

const joined = (stationarity: Stationarity, moments: Moments): Properties => ({
  ...stationarity,
  ...moments,
  reasons: { ...stationarity.reasons, ...moments.reasons },
});

/** The logarithm of a mean moves by no more than its largest term, so small enough coefficients still contract. */
function withAverages(model: Coefficients, weights: readonly number[], hasOthers: boolean): Properties {
  const unknown = unknownProperties(
    'An eqwma term makes ln σ² nonlinear in its past, and no formula covers that. Simulate it.',
  );
  if (hasOthers || contraction(model, Infinity) + total(weights.map(Math.abs)) >= 1) return unknown;
  const reasons = Object.entries(unknown.reasons).filter(([key]) => key !== 'strictlyStationary');
  return { ...unknown, strictlyStationary: true, reasons: Object.fromEntries(reasons) };
}

/** The exponent is that of the recursion, which regressors leave as it is. All else depends on their distribution. */
function withRegressors(own: Stationarity, terms: readonly Term[]): Properties {
  const has = (source: Term['source']): boolean => terms.some((term) => term.source === source);
  const stable = has('returns')
    ? 'threshold terms feed past returns back, which the theory does not cover'
    : has('dates')
      ? 'calendar terms make the distribution of ε change with the date'
      : 'ε is stationary only if the regressors are, and their distribution is not known';
  const reason = own.strictlyStationary
    ? `The recursion is stable, but ${stable}.`
    : 'The recursion is not shown to be stable, and the distribution of the regressors is not known.';
  return joined(
    { ...own, strictlyStationary: null, reasons: { ...own.reasons, strictlyStationary: reason } },
    noMoments(null, 'Moments depend on the regressors, so no formula gives them.'),
  );
}

export function logGarchProperties(
  structure: Structure,
  params: Params,
  density: Density,
  options: Required<PropertyOptions>,
): Properties {
  const { power, g } = structure.settings;
  const model = coefficientsOf(structure, params, density);
  const terms = termsWith(structure.regressors, params).filter(({ name }) => params[name] !== 0);
  const averages = terms
    .filter(({ source }) => source === 'shocks')
    .map(({ name }) => (2 / power) * params[name]);
  if (averages.length > 0)
    return withAverages(model, averages, g !== undefined || terms.length > averages.length);
  const stationarity = stationarityOf(model, density, options);
  if (g !== undefined || terms.length > 0) return withRegressors(stationarity, terms);
  const { strictlyStationary: verdict } = stationarity;
  if (verdict !== true) {
    return joined(
      stationarity,
      noMoments(verdict, `The process is not ${verdict === null ? 'shown to be ' : ''}stationary.`),
    );
  }
  const powers = finitePowers(density);
  const theory = momentTheory(model, density, powers, options.brief);
  const moments = momentsOf(theory, density, powers.above, options);
  const all = joined(stationarity, moments);
  if (options.brief) return all;
  const { details, reasons } = logMoments(model, density);
  const tails = varianceTails(model, theory, powers);
  return {
    ...all,
    details: { ...details, ...all.details, ...tails.details },
    reasons: { ...all.reasons, ...reasons, ...tails.reasons },
  };
}
