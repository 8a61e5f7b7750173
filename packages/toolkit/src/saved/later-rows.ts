import { nextDates, type State, type Warning } from '@logvol/core';
import { rootMeanSquare } from '@logvol/core/internal';
import type { SavedSeries } from './format';

/** Whether the returns just before row `end` are the saved ones, as far as both go and allowing for rounded prices. */
function endsLike(latest: SavedSeries['latest'], returns: Float64Array, end: number): boolean {
  const saved = Float64Array.from(latest.slice(-end), (value) => value ?? NaN);
  const room = 0.05 * rootMeanSquare(saved);
  return saved.every((value, i) => {
    const other = returns[end - saved.length + i];
    return Math.abs(value - other) <= room || (Number.isNaN(value) && Number.isNaN(other));
  });
}

const unclear = (message: string): Warning[] => [{ code: 'unclear-overlap', message }];

/** The row after the saved date. A clock time that repeats in autumn is passed as often as it had been seen. */
function rowAfter({ date, recentDates }: State, dates: readonly string[]): number {
  const same = dates.flatMap((other, row) => (other === date ? row : []));
  const seen = recentDates.filter((other) => other === date).length;
  if (same.length > 0) return same[Math.min(seen, same.length) - 1] + 1;
  const row = dates.findIndex((other) => other > (date ?? ''));
  return row < 0 ? dates.length : row;
}

/** The first row that a saved state has not seen: by date, or without dates by its latest returns. */
export function firstLaterRow(
  { latest }: SavedSeries,
  state: State,
  returns: Float64Array,
  dates: readonly string[] | null,
): { row: number; warnings: Warning[] } {
  if (state.date === null || dates === null) {
    for (let row = returns.length; row >= Math.max(latest.length, 1) && latest.length > 0; row--) {
      if (endsLike(latest, returns, row)) return { row, warnings: [] };
    }
    return {
      row: 0,
      warnings: unclear(
        "There are no dates to go by, and the saved model's last returns are not in the data, so every row is taken as new.",
      ),
    };
  }
  const row = rowAfter(state, dates);
  if (dates[row - 1] === state.date) {
    const differs = `The returns up to ${state.date} differ from those that the model was saved on. Check that this is the same series, in the same unit.`;
    return { row, warnings: latest.length === 0 || endsLike(latest, returns, row) ? [] : unclear(differs) };
  }
  if (row === dates.length) {
    return {
      row,
      warnings: unclear(
        `The data have no row from ${state.date} on, so the result is as of that date, when the model was saved.`,
      ),
    };
  }
  const [expected] = nextDates(state.recentDates, 1);
  const gap =
    `The model was saved at ${state.date}, and the next return here is of ${dates[row]}. Unless the market was closed between ` +
    'them, rows are missing: a file of prices must reach back to the saved date.';
  return { row, warnings: dates[row] > expected ? unclear(gap) : [] };
}
