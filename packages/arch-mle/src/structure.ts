import {
  densityFamily,
  longestLag,
  meanEquation,
  regressorTerms,
  upTo,
  type FeatureTerm,
  type MeanEquation,
  type Term,
} from '@logvol/core/internal';
import type { DensityFamily } from '@logvol/distributions';
import type { Family, Stem } from './families/family';
import type { Settings } from './options';

/** Which terms an equation of the GARCH family has. */
export interface Structure {
  readonly family: Family;
  readonly settings: Settings;
  /** Whether the equation is in ln σ². If not, its terms must keep σ² positive. */
  readonly log: boolean;
  readonly mean: MeanEquation;
  readonly density: DensityFamily;
  readonly terms: readonly (FeatureTerm & { readonly stem: Stem })[];
  readonly regressors: readonly Term[];
  readonly reach: number;
  /** The first row that has a residual and a value of every lagged column. */
  readonly start: number;
}

/** In an equation for σ² itself, `eqwma` is the mean of ε² and not its log. */
function inLevels(term: Term): Term {
  if (term.source !== 'shocks') return term;
  return {
    ...term,
    symbol: term.symbol.replace('ln ', ''),
    bind(tape, constants) {
      const logMean = term.bind(tape, constants);
      return (t) => Math.exp(logMean(t));
    },
  };
}

export function structureOf(family: Family, settings: Settings): Structure {
  const { log } = family.features(false);
  const mean = meanEquation(settings);
  const regressors = regressorTerms(settings).map((term) => (log ? term : inLevels(term)));
  return {
    family,
    settings,
    log,
    mean,
    density: family.density ?? densityFamily(settings.dist ?? 'normal'),
    terms: family.stems.flatMap((stem, feature) =>
      upTo(stem === 'beta' ? settings.garch : settings.arch).map((lag) => ({
        name: `${stem}${lag}`,
        stem,
        feature,
        lag,
      })),
    ),
    regressors,
    reach: Math.max(settings.arch, settings.garch, longestLag(regressors)),
    start: Math.max(mean.dropped, longestLag(regressors.filter(({ source }) => source === 'column'))),
  };
}
