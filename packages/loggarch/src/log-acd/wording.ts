import { LogvolError, type Message, type Path, type Warning } from '@logvol/core';
import { PRICE_FAULTS } from '@logvol/core/internal/checks';
import { inVocabulary, placeOf, say, type Word } from '@logvol/core/internal/options';

/** Log-GARCH's words in terms of x and ψ. */
const OF_LEVELS: Readonly<Record<Word, string>> = {
  return: 'value',
  returns: 'values',
  volatility: 'conditional mean ψ',
  'the level of volatility': 'the level of x',
  'clustering of volatility': 'clustering of large and small values',
  'conditional variance': 'ψ',
  'has no volatility to model': 'has nothing to model',
  'never moves': 'has no positive value',
  'never moves from its mean': 'has no positive value',
  'hardly ever moves': 'has hardly any positive value',
  'moves only once': 'has only one positive value',
  'always moves by the same size': 'has the same positive value throughout',
  'moves one way only': 'has one direction only',
  'percent or fractions': 'seconds or minutes',
  'The price may be pegged, stale or coarsely rounded; returns over longer periods would tell more.':
    'They count as missing; a finer unit or longer periods would tell more.',
};

/** Runs work on the inner model, whose refusals then speak of x and ψ. */
export function rewording<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof LogvolError)) throw error;
    throw new LogvolError(error.code, inVocabulary(say`${error}`, OF_LEVELS), error);
  }
}

function outlierMessage({ returns, z, dates }: Path): Message {
  const row = z.reduce((best, value, t) => (Math.abs(value) > (Math.abs(z[best]) || 0) ? t : best), 0);
  const total = z.reduce((sum, value) => sum + (value * value || 0), 0);
  return say`The value of ${Number(returns[row].toPrecision(4))} at ${placeOf({ dates }, row)} is
      ${(z[row] ** 2).toFixed(1)} times its conditional mean ψ, and holds
      ${Math.round((100 * z[row] ** 2) / total)}% of the sum of x / ψ, which raises every ψ. Check the value; if
      it spans a break such as a night, mark it missing.`;
}

/** Levels are autocorrelated by nature, and jump by any factor, so the faults of prices are none of theirs. */
export function rewordedWarnings(warnings: readonly Warning[], path: Path): Warning[] {
  return warnings
    .filter(({ code }) => !PRICE_FAULTS.includes(code))
    .map((warning) =>
      warning.code === 'outlier'
        ? { code: warning.code, ...outlierMessage(path) }
        : inVocabulary(warning, OF_LEVELS),
    );
}
