import type { Warning, WarningCode } from '@logvol/core';
import { say } from '@logvol/core/internal/options';
import type { ComparedModel } from './types';

/** A smaller gap in AIC or BIC is, by the usual rule of thumb, no evidence. */
const SLIGHT = 2;

const NO_CLUSTERING =
  'The data show no clustering of volatility, so none of these models is shown to describe it better than another. A constant variance may serve as well.';

const listed = (models: readonly ComparedModel[]): string => models.map(({ label }) => label).join('; ');

/** Whether it was fitted or, for a portfolio, backtested. */
export const hasResult = ({ inSample, error }: ComparedModel): boolean => inSample !== null || error === null;

const isMaximized = ({ inSample }: ComparedModel): boolean => inSample?.maximized !== false;

/** A criterion can rank maximised likelihoods only, so other fits are named apart, where they do better still. */
function byCriterion(models: readonly ComparedModel[], criterion: 'aic' | 'bic'): string[] {
  const value = (model: ComparedModel): number => model.inSample?.[criterion] ?? Infinity;
  const name = criterion.toUpperCase();
  const all = models.toSorted((a, b) => value(a) - value(b));
  const maximized = all.filter(isMaximized);
  const ranked = maximized.length > 1 ? maximized : all;
  const close = ranked.filter((model) => value(model) < value(ranked[0]) + SLIGHT);
  const opening =
    ranked.length < all.length
      ? 'In sample, among the fits by maximum likelihood,'
      : close.every(isMaximized)
        ? 'In sample,'
        : 'In sample, as a rough guide to fits that are not maximised,';
  const lower = all.filter((model) => value(model) < value(ranked[0]));
  return [
    close.length === 1
      ? `${opening} ${name} is lowest for ${ranked[0].label}.`
      : `${opening} ${name} does not separate these, which are within ${SLIGHT} of the lowest: ${listed(close)}.`,
    ...(lower.length > 0
      ? [`In sample, ${name} is lower still for these, whose fits are not maximised: ${listed(lower)}.`]
      : []),
  ];
}

function byConfidenceSet(models: readonly ComparedModel[]): string[] {
  const scored = models.filter(({ outOfSample }) => outOfSample !== null);
  const inside = scored.filter(({ outOfSample }) => outOfSample?.inConfidenceSet);
  if (scored.length < 2) return [];
  const held =
    inside.length === scored.length
      ? 'all of them'
      : inside.length === 1
        ? `${inside[0].label} alone`
        : `these: ${listed(inside)}`;
  return [`The 90% model confidence set holds ${held}.`];
}

function byForecasts(models: readonly ComparedModel[], clusters: boolean): string {
  const scored = models.filter(({ outOfSample }) => outOfSample !== null);
  const [best, ...others] = scored;
  const alike = others.filter(({ outOfSample }) => !outOfSample?.worseThanBest);
  if (others.length === 0) return `Only ${best.label} could be backtested, so it has no rival out of sample.`;
  if (alike.length === others.length) {
    return `Out of sample, ${best.label} comes first, but the others are not shown to be worse: chance could explain the gaps. More data may tell them apart.`;
  }
  if (!clusters && alike.length > 0) {
    const worse = others.filter((model) => !alike.includes(model));
    return `Out of sample, chance explains the order, except that these forecast worse than the first: ${listed(worse)}.`;
  }
  if (alike.length === 0) {
    return `Out of sample, ${best.label} forecasts best, and beats every other model by more than chance would explain.`;
  }
  return (
    `Out of sample, ${best.label} comes first, and beats ${others.length - alike.length} of the other ${others.length} by more than chance would explain. ` +
    `These are not shown to be worse: ${listed(alike)}.`
  );
}

/** What the ranked models allow one to say. `obstacle` is why there is no ranking out of sample. */
export function verdictOf(
  models: readonly ComparedModel[],
  obstacle: string | null,
  clusters: boolean,
): string[] {
  const fitted = models.filter(({ inSample }) => inSample !== null);
  const left = models.filter(hasResult);
  if (left.length === 1) return [`Only ${left[0].label} could be fitted, so there is nothing to rank.`];
  const converged = fitted.filter(({ inSample }) => inSample?.converged);
  const unsettled = fitted.filter((model) => !converged.includes(model));
  return [
    ...(clusters ? [] : [NO_CLUSTERING]),
    obstacle === null ? byForecasts(models, clusters) : `There is no ranking out of sample: ${obstacle}.`,
    ...byConfidenceSet(models),
    ...(unsettled.length > 0
      ? [`In sample, these did not converge and are passed over: ${listed(unsettled)}.`]
      : []),
    ...(converged.length > 1 ? [...byCriterion(converged, 'aic'), ...byCriterion(converged, 'bic')] : []),
  ];
}

/** One warning for each code: the first model's, with the names of the others that have it. */
export function mergedWarnings(models: readonly ComparedModel[]): Warning[] {
  const found = new Map<WarningCode, { warning: Warning; owners: Set<ComparedModel>; isSame: boolean }>();
  for (const model of models) {
    for (const warning of model.warnings) {
      const { code, message } = warning;
      const entry = found.get(code) ?? { warning, owners: new Set(), isSame: true };
      entry.owners.add(model);
      entry.isSame &&= entry.warning.message === message;
      found.set(code, entry);
    }
  }
  return [...found].map(([code, { warning, owners, isSame }]) => {
    if (isSame && owners.size === models.length) return warning;
    const [first, ...others] = owners;
    const rest = owners.size === models.length ? 'every other model' : listed(others);
    return {
      code,
      ...say`${first.label}: ${warning}${others.length > 0 ? ` Likewise for ${rest}.` : ''}`,
    };
  });
}
