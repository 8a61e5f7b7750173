import { refitAtOrigins } from '../backtest/settings';
import { FEWEST_FORECASTS } from './out-of-sample';
import type { CompareOptions, Comparison } from './types';

const SHORTEST_WINDOW = 250;
const LONGEST_WINDOW = 2000;
const MOST_REFITS = 100;

export type Schedule = Omit<NonNullable<Comparison['outOfSample']>, 'rows'>;

/** The window and refit that suit a length, or the reason why the series is too short for a backtest. */
export function scheduleOf(length: number, given: Pick<CompareOptions, keyof Schedule>): Schedule | string {
  const { horizon = 1, expanding, tail } = given;
  const window = given.window ?? Math.min(LONGEST_WINDOW, 50 * Math.floor(length / 100));
  if (given.window === undefined && window < SHORTEST_WINDOW) {
    return `${length} observations are too few to fit on one half and forecast the other, which takes ${2 * SHORTEST_WINDOW}. Give more data, or choose the window`;
  }
  if (length - window < FEWEST_FORECASTS * horizon) {
    return `a window of ${window} leaves ${Math.max(0, length - window)} of the ${length} observations to forecast, and the tests need ${FEWEST_FORECASTS * horizon}. Give more data, or a shorter window`;
  }
  const refit = given.refit ?? Math.ceil(Math.max(window / 8, (length - window) / MOST_REFITS));
  return {
    window,
    refit: refitAtOrigins(refit, horizon),
    ...(horizon > 1 && { horizon }),
    ...(expanding && { expanding }),
    ...(tail === 'upper' && { tail }),
  };
}
