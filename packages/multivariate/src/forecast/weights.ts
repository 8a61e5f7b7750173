import { LogvolError, type Warning } from '@logvol/core';
import { invalidOption, named, say } from '@logvol/core/internal/options';
import { largestDistance, total } from '@logvol/linalg/internal';
import type { ByName, MultivariateFit } from '../types';

const listed = (names: readonly string[]): string =>
  names.length > 10 ? `${names.slice(0, 10).join(', ')} and ${names.length - 10} more` : names.join(', ');

export const inLevels = ({ names, equations }: MultivariateFit): boolean =>
  equations[names[0]].model.series === 'levels';

/** The weights in the order of the fit's names; `null` for levels, which have no portfolio. */
export function portfolioWeights(fit: MultivariateFit, given?: ByName<number>): Float64Array | null {
  if (!inLevels(fit)) return weightsByPlace(fit.names, given);
  if (!given) return null;
  throw invalidOption('weights', 'does not apply to a model of levels, which has no returns. Leave it out.');
}

export function weightsByPlace(names: readonly string[], given?: ByName<number>): Float64Array {
  if (!given) return new Float64Array(names.length).fill(1 / names.length);

  const unknown = Object.keys(given).filter((name) => !names.includes(name));
  if (unknown.length > 0) {
    const message = say`${named('weights')} names ${listed(unknown)}, but the series are ${listed(names)}. Use
      their names.`;
    throw new LogvolError('unknown-column', message, { option: 'weights' });
  }
  const missing = names.filter((name) => !Object.hasOwn(given, name));
  if (missing.length > 0) {
    throw invalidOption('weights', `has no weight for ${listed(missing)}. Give 0 to leave a series out.`);
  }
  const bad = names.filter((name) => !Number.isFinite(given[name]));
  if (bad.length > 0) throw invalidOption('weights', `must be a finite number for ${listed(bad)}.`);
  if (names.every((name) => given[name] === 0)) {
    throw invalidOption('weights', 'is 0 for every series. Give at least one of them a weight.');
  }
  return Float64Array.from(names, (name) => given[name]);
}

/** Shares of a portfolio, even of one that is geared or hedged, stay below this, alone and in sum. */
const LARGEST_SHARE = 5;

/** Warns of weights that look like percentages or money. */
export function weightsWarnings(weights: Float64Array | null): Warning[] {
  if (weights === null) return [];
  const sum = total(weights);
  const largest = largestDistance(weights, 0);
  if (Math.max(Math.abs(sum), largest) < LARGEST_SHARE) return [];
  const kind = Math.abs(sum - 100) <= 1 ? 'percentages' : 'amounts of money or numbers of shares';
  const message =
    `The weights sum to ${Number(sum.toPrecision(6))} and reach ${Number(largest.toPrecision(6))} in size, so they ` +
    `look like ${kind}. They are used as given, which scales the portfolio's σ, VaR and ES with them. ` +
    'For figures in the unit of the returns, give shares of the whole, such as 0.6 and 0.4.';
  return [{ code: 'weights-sum', message }];
}
