import { LogvolError } from '@logvol/core';
import { check, hasShape, invalidOption, named, say } from '@logvol/core/internal/options';
import type { Book } from '../book';
import { countBefore } from '../join/calendar';
import { FEWEST_DATES, joinBook, type Joined } from '../join/join-book';
import { netPositions } from '../join/positions';
import { usedSeries } from '../join/series';
import type { RiskSettings, RiskState } from '../types';
import { extendPrices } from './extend-prices';

const shape = {
  what: 'the state of an earlier result',
  keys: ['asOf', 'settings', 'positions', 'prices', 'margins', 'horizons'],
};

export const stateCheck = check.orNull(check.rule<RiskState>(shape.what, (value) => hasShape(value, shape)));

/** With other scenarios, a change of method would pass for one of the markets. */
export function requireSameMethod({ settings }: RiskState, given: Partial<RiskSettings>): void {
  for (const name of ['correlation', 'simulations', 'seed'] as const) {
    if (given[name] === undefined || given[name] === settings[name]) continue;
    throw invalidOption(
      name,
      `is ${given[name]}, and the earlier run had ${settings[name] ?? 'none'}. Leave it out, or start afresh.`,
    );
  }
}

/** The book joined after the earlier run's prices, and the number of dates that are new. */
export function carriedBook(
  owner: string,
  book: Book,
  state: RiskState,
): { book: Book; joined: Joined; fresh: number } {
  const { prices, warnings } = extendPrices(state.prices, usedSeries(netPositions(owner, book), book.prices));
  const whole = { positions: book.positions, prices };
  const joined = joinBook(whole, owner);
  const { dates, count } = joined;
  const asOf = dates[dates.length - 1];
  if (asOf < state.asOf) {
    const message = say`The prices end on ${asOf}, and the earlier run was as of ${state.asOf}, so its margins have seen
      later ones. Give prices up to that date at least, or leave out ${named('load')}.`;
    throw new LogvolError('misaligned', message, { option: 'load' });
  }
  const fresh = dates.length - countBefore(dates, state.asOf, true);
  if (count - fresh < FEWEST_DATES) {
    const latest = joined.instruments.find(({ returns }) => returns.length === count);
    const message = say`The position "${latest?.name ?? ''}" has under ${FEWEST_DATES} returns up to ${state.asOf}, the date
      of the earlier run. Give its earlier prices or a proxy, or leave out ${named('load')}.`;
    throw new LogvolError('too-short', message, { option: 'load' });
  }
  return { book: whole, joined: { ...joined, warnings: [...warnings, ...joined.warnings] }, fresh };
}

/** The series that a book uses, without their gaps. */
export const pricesInUse = (book: Book): Book['prices'] =>
  Object.fromEntries(
    usedSeries(netPositions('state', book), book.prices).map(({ name, dates, values }) => [
      name,
      { dates, values },
    ]),
  );
