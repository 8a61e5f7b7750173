import { checkKurtosisCovariance } from '@logvol/core/internal/likelihood';
import { invalidOption, named, say, upTo } from '@logvol/core/internal/options';
import {
  densityFamily,
  longestLag,
  meanEquation,
  regressorTerms,
  type MeanEquation,
  type Term,
} from '@logvol/core/internal/process';
import type { Family, Settings, Structure } from './family';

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

function checkSettings(settings: Settings, { kind, lags, regressors }: MeanEquation): void {
  if (settings.arch === 0 && settings.garch > 0) {
    throw invalidOption(
      'arch',
      say`is 0, so no shock moves the volatility and beta has no meaning. Use ${named('garch', 0)} too.`,
    );
  }
  if (settings.presample === 'first5' && (kind === 'custom' || lags + regressors.length > 0)) {
    throw invalidOption(
      'presample',
      'first5 needs a zero or constant mean, which cannot move that variance. Use mean.',
    );
  }
  checkKurtosisCovariance(settings, kind !== 'zero');
}

export function structureOf(family: Family, settings: Settings): Structure {
  const mean = meanEquation(settings);
  checkSettings(settings, mean);
  const regressors = regressorTerms(settings).map((term) => (family.features.log ? term : inLevels(term)));
  return {
    family,
    settings,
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
