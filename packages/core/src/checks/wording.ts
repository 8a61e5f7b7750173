import type { Warning } from '../errors';
import type { Message } from '../message';
import type { TinyShock } from './shocks';
import type { StillWeekday, ZeroRun } from './stale-prices';
import type { Suspect } from './suspect-values';
import { bySurface, joined, named, say, word, type Words } from '../options/say';

/** Names an observation: by its date, or else by its number. Those below 0 came before the returns in hand. */
export type Namer = (row: number) => Words;

export const rounded = (value: number, digits = 4): number => Number(value.toPrecision(digits));
export const percent = (share: number): string => `${Math.round(100 * share)}%`;

const MOST_NAMED = 6;
const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

function some(items: readonly Words[]): Message {
  const rest = items.length - MOST_NAMED;
  const shown = rest > 0 ? [...items.slice(0, MOST_NAMED), `${rest} more`] : items;
  return joined(shown.length > 1 ? [joined(shown.slice(0, -1), ', '), ...shown.slice(-1)] : shown, ' and ');
}

function causeOf(group: readonly Suspect[]): Words {
  const distinct = (values: number[]): Words => some([...new Set(values)].map(String));
  const ratios = distinct(group.flatMap((suspect) => ('ratio' in suspect ? suspect.ratio : [])));
  switch (group[0].cause) {
    case 'code':
      return say`The value ${distinct(group.map(({ value }) => value))} looks like a code for a missing return`;
    case 'unit':
      return say`The price jumps by a factor of about ${ratios}, as with a wrong unit, a slipped decimal point
        or a split`;
    case 'split':
      return say`The price jumps by a factor of about ${ratios}, as at a split for which it was not adjusted`;
    case 'reversal':
      return 'The price jumps and comes back, as with a wrong quote';
    case 'size':
      return 'The return is far beyond all others, as with a mistyped value, or a price given as a return';
  }
}

export function suspectWarning(suspects: readonly Suspect[], name: Namer): Warning | null {
  if (suspects.length === 0) return null;
  const sentences = [...new Set(suspects.map(({ cause }) => cause))].map((cause) => {
    const group = suspects.filter((suspect) => suspect.cause === cause);
    const places = group.map(
      ({ row, value }) => say`${name(row)}${cause === 'code' ? '' : ` (${rounded(value)})`}`,
    );
    return say`${causeOf(group)}, at ${some(places)}.`;
  });
  const count =
    suspects.length === 1 ? '1 return looks like a fault' : `${suspects.length} returns look like faults`;
  return {
    code: 'suspect-values',
    ...say`${count} in the data. ${joined(sentences, ' ')} σ, VaR and ES take such values as real moves. Correct
        them, or mark them missing:
        ${bySurface({ library: 'NaN, or an empty cell in a file', command: 'an empty cell', page: 'an empty cell' })}.`,
  };
}

export function staleWarning(runs: readonly ZeroRun[], name: Namer): Warning | null {
  if (runs.length === 0) return null;
  const spans = runs.map(
    ({ first, last, length }) => say`${length} observations from ${name(first)} to ${name(last)}`,
  );
  const effect = runs[runs.length - 1].isAtEnd
    ? 'σ, VaR and ES that follow such a run say little of the risk once the price moves again'
    : 'The model takes that for a calm market';
  return {
    code: 'stale-prices',
    ...say`The price does not move for ${some(spans.reverse())}. Trading may have been halted, or the last price
        filled forward. ${effect}. Leave those observations out, or mark them missing.`,
  };
}

/** Whether a warning is of one run alone, of this length. */
export function tellsOfRun({ code, message }: Warning, length: number): boolean {
  return code === 'stale-prices' && message.match(/\d+(?= observations from)/g)?.join() === String(length);
}

export function weekdayWarning(days: readonly StillWeekday[], name: Namer): Warning | null {
  if (days.length === 0) return null;
  const zeros = days.reduce((sum, day) => sum + day.zeros, 0);
  return {
    code: 'stale-prices',
    ...say`The price does not move on ${some(days.map(({ weekday }) => `${WEEKDAYS[weekday]}s`))}: ${zeros} zero
        returns, the first at ${name(Math.min(...days.map(({ first }) => first)))}. Days without trading may
        have been filled forward, which understates σ on the other days. Leave them out.`,
  };
}

export function tinyWarning(tiny: TinyShock | null, returns: Float64Array, name: Namer): Warning | null {
  if (tiny === null) return null;
  const effect =
    tiny.sways === 'estimates'
      ? 'sways the estimates'
      : `cuts the next σ to about ${rounded(100 * tiny.factor, 2)}% of what a usual shock would leave`;
  return {
    code: 'tiny-return',
    ...say`The return of ${rounded(returns[tiny.row])} at ${name(tiny.row)} leaves a shock so near zero that its
        logarithm ${effect}. The price may be all but unchanged, or differ only by rounding. Mark the return
        missing, or use a model that takes no logarithm of the shocks, such as GARCH.`,
  };
}

export function heavyTailsWarning(nu: number | null): Warning | null {
  if (nu === null) return null;
  return {
    code: 'heavy-tails',
    ...say`nu is ${rounded(nu)}, so near 2 that the innovation distribution barely has a variance. Spikes or many
        near-zero ${word('returns')} often cause this. σ then says little of the usual move; rely on the
        quantiles and VaR.`,
  };
}

export function unusedColumnsWarning(unused: readonly string[]): Warning {
  return {
    code: 'unused-columns',
    ...say`The model does not read ${some(unused.map((column) => `"${column}"`))} in x. To use a column as an
        exogenous regressor, name it in the model's ${named('x')} or ${named('meanX')}; otherwise leave it out.`,
  };
}

export function pricesWarning(evidence: Words): Warning {
  return {
    code: 'looks-like-prices',
    ...say`${evidence}, as prices have and returns do not. If it holds prices, take returns first
      (${named('as', 'prices')}).`,
  };
}

export function manyZerosWarning(zeros: number, observations: number): Warning {
  return {
    code: 'many-zeros',
    ...say`${zeros} of the ${observations} ${word('returns')} (${percent(zeros / observations)}) are exactly zero.
      ${word('The price may be pegged, stale or coarsely rounded; returns over longer periods would tell more.')}`,
  };
}
