import { LogvolError, nextDates, type RowData, type State } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { inZone } from '@logvol/core/internal/data';

const instant = (date: string): number =>
  Date.parse(/[T ][\d:.]+$/.test(date) ? `${date.replace(' ', 'T')}Z` : date.replace(' ', 'T'));

/** The dates of the rows ahead: those given, and then as many as follow in the same rhythm. */
function targetDates(state: State, horizon: number, dates: readonly string[] = []): string[] | undefined {
  const { date: origin, recentDates, zone } = state;
  const given = zone ? inZone(dates.slice(0, horizon), zone, origin) : dates.slice(0, horizon);
  const known = [...recentDates, ...given];
  if (known.length === 0) return undefined;
  given.forEach((date, row) => {
    const before = row === 0 ? origin : given[row - 1];
    if (before === null || !(instant(date) <= instant(before))) return;
    throw new LogvolError(
      'misaligned',
      say`Future row ${row + 1} is dated ${date}, which is not after ${before}. Give only rows after the last of
        the data, oldest first, in ${named('future')}.`,
      { option: 'future' },
    );
  });
  return given.length === horizon ? given : [...given, ...nextDates(known, horizon - given.length, state)];
}

/** The rows ahead as a stepper takes them. */
export function rowsAhead(
  state: State,
  { horizon, dates, x = {} }: RowData & { readonly horizon: number },
): RowData & { readonly length: number } {
  const columns = Object.entries(x).map(([name, values]) => [
    name,
    Array.prototype.slice.call(values, 0, horizon),
  ]);
  return { length: horizon, dates: targetDates(state, horizon, dates), x: Object.fromEntries(columns) };
}
