import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { onRealData, shared, withoutShared } from '#testing';
import { jobData, loadHolidays, readSeries, runJob } from '../src';

/** The recipe of docs/electricity.md. */
const options = {
  method: 'ols',
  ar: [1, 2, 3, 4, 5, 6, 7, 14],
  meanCalendar: ['day', 'holiday'],
  eqwma: [7, 28],
  calendar: ['day'],
};

describe.skipIf(withoutShared)(onRealData('the recipe for power prices'), () => {
  it.each(['base', 'peak', 'offPeak'])(
    'covers about nine in ten %s prices of DK2 out of sample',
    { tags: ['slow'] },
    async (column) => {
      const holidays = await loadHolidays('DK', { from: 2017, to: 2022 });
      const data = jobData(
        await readSeries(readFileSync(shared('data/dk2-daily.csv')), { column, returns: 'asinh', holidays }),
      );
      for (const [horizon, least, most] of [
        [1, 0.87, 0.93],
        [7, 0.84, 0.95],
      ]) {
        const { priceCoverage, failures } = await runJob({
          command: 'backtest',
          options,
          data,
          window: 730,
          refit: 28,
          horizon,
          levels: [],
        });
        const { rate, forecasts } = priceCoverage['0.9'].steps[horizon - 1];
        expect([failures, forecasts]).toEqual([0, Math.floor(1387 / horizon)]);
        expect(rate).toBeGreaterThanOrEqual(least);
        expect(rate).toBeLessThanOrEqual(most);
      }
    },
  );
});
