import { nextDates, type State, type Warning } from '@logvol/core';
import { secondsOf, dayOf, periodOf } from '@logvol/core/internal/data';
import { rootMeanSquare } from '@logvol/core/internal/process';
import type { SavedFit, SavedSeries } from './format';

/** Whether the returns just before row `end` are the saved ones, as far as both go and allowing for rounded prices. */
function endsLike(latest: SavedSeries['latest'], returns: Float64Array, end: number): boolean {
  const saved = Float64Array.from(latest.slice(-end), (value) => value ?? NaN);
  const room = 0.05 * rootMeanSquare(saved);
  return saved.every((value, i) => {
    const other = returns[end - saved.length + i];
    return Math.abs(value - other) <= room || (Number.isNaN(value) && Number.isNaN(other));
  });
}

/** Times with offsets go by their instants, as 02:45+02:00 comes before 02:00+01:00. */
const isBefore = (a: string, b: string): boolean =>
  [a, b].every((date) => /T.*[Z+-]/.test(date)) ? secondsOf(a) < secondsOf(b) : a < b;

const unclear = (message: string): Warning[] => [{ code: 'unclear-overlap', message }];

/** The row after the saved date. A clock time that repeats in autumn is passed as often as it had been seen. */
function rowAfter({ date, recentDates }: State, dates: readonly string[]): number {
  const same = dates.flatMap((other, row) => (other === date ? row : []));
  const seen = recentDates.filter((other) => other === date).length;
  if (same.length > 0) return same[Math.min(seen, same.length) - 1] + 1;
  const row = dates.findIndex((other) => date === null || isBefore(date, other));
  return row < 0 ? dates.length : row;
}

/** Whether two dates lie in one of the periods by which the series was taken. */
function samePeriod({ every }: SavedSeries, a: string, b: string): boolean {
  if (every !== 'day' && every !== 'week' && every !== 'month') return false;
  return periodOf(dayOf(a), every) === periodOf(dayOf(b), every);
}

/**
 * Whether the data hold another version of the last saved observation: more of its period, another value on its date, or one
 * return that spans it. It then gives the warnings that this calls for, and otherwise `null`.
 */
export function revisionOfLast(
  { series, state, beforeLast }: SavedFit,
  returns: Float64Array,
  dates: readonly string[] | null,
): Warning[] | null {
  const [{ date }, before] = [state, state.recentDates.at(-2)];
  if (!beforeLast || dates === null || date === null || before === undefined || !isBefore(before, date))
    return null;
  const { latest, every, kind } = series;
  const row = dates.findIndex((other) => !isBefore(other, date));
  if (row < 0) return null;
  const replaced = (how: string): Warning[] =>
    unclear(`The saved model's last observation, ${date}, ${how}. The data have replaced it.`);
  if (dates[row] !== date) {
    if (samePeriod(series, date, dates[row])) return [];
    return kind === 'prices' && dates[row - 1] === before ? replaced('is not in the data') : null;
  }
  if (row > 0 && !endsLike(latest.slice(0, -1), returns, row)) return null;
  // Prices that are rounded otherwise move all the shared returns a little, and a revision the last alone.
  const [last, ...earlier] = latest
    .toReversed()
    .slice(0, row + 1)
    .map((value, back) => {
      const other = returns[row - back];
      return value === null ? (Number.isNaN(other) ? 0 : Infinity) : Math.abs(value - other);
    });
  if (last <= 4 * Math.max(0, ...earlier)) return null;
  return every !== null || endsLike(latest, returns, row + 1)
    ? []
    : replaced('has another value in the data');
}

/** The first row that a saved state has not seen: by date, or without dates by its latest returns. */
export function firstLaterRow(
  { series, state }: SavedFit,
  returns: Float64Array,
  dates: readonly string[] | null,
): { row: number; warnings: Warning[] } {
  const { latest, every } = series;
  if (state.date === null || dates === null) {
    for (let row = returns.length; row >= Math.max(latest.length, 1) && latest.length > 0; row--) {
      if (endsLike(latest, returns, row)) return { row, warnings: [] };
    }
    return {
      row: 0,
      warnings: unclear(
        "There are no dates to go by, and the saved model's last returns are not in the data, so every observation is taken as new.",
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
        `The data have no observation from ${state.date} on, so the result is as of that date, when the model was saved.`,
      ),
    };
  }
  if (samePeriod(series, state.date, dates[row])) {
    const message =
      `The model was saved at ${state.date}, in the middle of a ${every}, and its file cannot take that return back. It stands for the ` +
      `whole ${every}, and the prices up to ${dates[row]} are left out. To count them, fit and save the model again.`;
    return { row: row + 1, warnings: [{ code: 'partial-period', message }] };
  }
  if (series.unfinished && every !== null && row === 0) {
    const message = `The model was saved at ${state.date}, in the middle of a ${every}, and the rest of that return is lost. Give prices that reach back to the ${every} before.`;
    return { row, warnings: unclear(message) };
  }
  const [expected] = nextDates(state.recentDates, 1, state);
  const gap =
    `The model was saved at ${state.date}, and the next return here is of ${dates[row]}. Unless the market was closed between ` +
    'them, observations are missing: a file of prices must reach back to the saved date.';
  const isLate = isBefore(expected, dates[row]) && !samePeriod(series, expected, dates[row]);
  return { row, warnings: isLate ? unclear(gap) : [] };
}
