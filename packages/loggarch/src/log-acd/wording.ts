import { LogvolError, type Equation, type Path, type Warning } from '@logvol/core';

const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/log-GARCH(\([^)]*\))-X/g, 'log-MEM$1-X'],
  [/log-ARCH\(([^)]*)\)-X/g, 'log-MEM($1,0)-X'],
  [/log-ARCH\(([^)]*)\)/g, 'log-ACD($1,0)'],
  [/log-GARCH/g, 'log-ACD'],
  [/; the options are .*/, '.'],
  [/never moves/, 'has no positive value'],
  [/moves only once/, 'has only one positive value'],
  [/always moves by the same size/, 'has the same positive value throughout'],
  [/has no volatility to model/, 'has nothing to model'],
  [/moves one way only/, 'has one direction only'],
  [/no clustering of volatility/, 'no clustering of large and small values'],
  [/A constant variance/, 'A constant ψ'],
  [/, such as percent or fractions/, ', such as seconds or minutes'],
  [/The price may be pegged.*/, 'They count as missing; a finer unit or longer periods would tell more.'],
  [/the level of volatility/, 'the level of x'],
  [/\bvolatility\b/g, 'conditional mean ψ'],
  [/\breturn(s?)\b/g, 'value$1'],
];

/** Log-GARCH's words in terms of x and ψ. The user's names, which are in quotes or brackets, stay as they are. */
export function reworded(text: string): string {
  return text
    .split(/("[^"]*"|\[[^\]]*\])/)
    .map((part, i) => (i % 2 ? part : PHRASES.reduce((now, [from, to]) => now.replace(from, to), part)))
    .join('');
}

/** Runs work on the inner model, whose refusals then speak of x and ψ. */
export function rewording<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof LogvolError)) throw error;
    throw new LogvolError(error.code, reworded(error.message), error);
  }
}

export function rewordedEquation({ left, terms }: Equation): Equation {
  const symbolic = (text: string): string => text.replace(/σ²/g, 'ψ').replace(/ε²/g, 'x').replace(/ε/g, 'd');
  return {
    left: symbolic(left),
    terms: terms.map((term) =>
      /^(alpha|beta|gamma|sign|eqwma)\d+$/.test(term.parameter ?? '')
        ? { ...term, symbol: symbolic(term.symbol) }
        : term,
    ),
  };
}

function outlierMessage({ returns, z, dates }: Path): string {
  const row = z.reduce((best, value, t) => (Math.abs(value) > (Math.abs(z[best]) || 0) ? t : best), 0);
  const total = z.reduce((sum, value) => sum + (value * value || 0), 0);
  const place = dates === null ? `row ${row + 1}` : `${dates[row]} (row ${row + 1})`;
  return (
    `The value of ${Number(returns[row].toPrecision(4))} at ${place} is ${(z[row] ** 2).toFixed(1)} times its ` +
    `conditional mean ψ, and holds ${Math.round((100 * z[row] ** 2) / total)}% of the sum of x / ψ, which raises every ψ. ` +
    'Check the value; if it spans a break such as a night, mark it missing.'
  );
}

/** These speak of prices. Levels are autocorrelated by nature, and jump by any factor. */
const OF_PRICES: readonly Warning['code'][] = [
  'looks-like-prices',
  'suspect-values',
  'stale-prices',
  'tiny-return',
];

export function rewordedWarnings(warnings: readonly Warning[], path: Path): Warning[] {
  return warnings
    .filter(({ code }) => !OF_PRICES.includes(code))
    .map(({ code, message }) => ({
      code,
      message: code === 'outlier' ? outlierMessage(path) : reworded(message),
    }));
}
