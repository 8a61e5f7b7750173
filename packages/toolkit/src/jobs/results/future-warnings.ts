import { nextDates, type State, type Warning } from '@logvol/core';
import { inZone, secondsOf } from '@logvol/core/internal/data';
import { named, say } from '@logvol/core/internal/options';
import type { ForecastJob } from '../types/jobs';

/**
 * Warns of the first given date that is not one step after the date before it, the origin included. A step is in order if
 * the rhythm of the data leads to it, or if it is like one of their latest, as a holiday is.
 */
export function futureWarnings(state: State, horizon: number, future: ForecastJob['future']): Warning[] {
  const { recentDates, zone, date } = state;
  const seen = recentDates.length;
  if (!future?.dates || seen < 2) return [];
  const given = future.dates.slice(0, horizon);
  const dates = [...recentDates, ...(zone ? inZone(given, zone, date) : given)];
  const seconds = dates.map(secondsOf);
  const steps = seconds.slice(1, seen).map((time, t) => time - seconds[t]);
  const [shortest, longest] = [Math.min(...steps), Math.max(...steps)];
  for (let t = seen; t < dates.length; t++) {
    const step = seconds[t] - seconds[t - 1];
    if (step >= shortest / 2 && step <= 1.2 * longest) continue;
    const [expected] = nextDates([...recentDates, ...dates.slice(Math.max(seen, t - seen), t)], 1, state);
    if (secondsOf(expected) === seconds[t]) continue;
    const before = t === seen ? `the origin, ${dates[t - 1]},` : dates[t - 1];
    const cause = `Future row ${t - seen + 1} is dated ${dates[t]}, but after ${before} the data lead to ${expected}. The forecast takes it as one step`;
    return step > longest
      ? [
          {
            code: 'long-gap',
            ...say`${cause}. Unless the market is closed in between, bring the data up to date, or add the
              missing rows to ${named('future')}.`,
          },
        ]
      : [
          {
            code: 'partial-period',
            ...say`${cause} of the usual length. Give ${named('future')} one row for each period of the
              data.`,
          },
        ];
  }
  return [];
}
