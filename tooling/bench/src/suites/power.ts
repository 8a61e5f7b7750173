import { readFile } from 'node:fs/promises';
import { forecast, logGarch, readSeries, type SeriesSet } from '@logvol/toolkit';
import { dataFile } from '../data';
import { inTurn, time } from '../measure';
import { cost, type Row } from '../row';

export async function* powerSuite(): AsyncIterable<Row> {
  const bytes = await readFile(dataFile('dk2-hourly.csv'));
  const read = (): Promise<SeriesSet> => readSeries(bytes, { column: 'SpotPriceEUR', returns: 'diff' });
  const { series, dates, zone } = await read();
  const calendar = ['hour', 'day'] as const;
  for (const method of ['ols', 'arma'] as const) {
    const model = logGarch({ method, calendar, meanCalendar: calendar });
    const estimate = (): ReturnType<typeof model.fit> =>
      model.fit(series[0].returns, { dates: dates ?? undefined, zone });
    const fit = estimate();
    const [reading, fitting, forecasting] = await inTurn(
      () => time(read, 2, 300),
      () => time(estimate, 2, 300),
      () => time(() => forecast(fit, { horizon: 168 }), 2, 300),
    );
    yield cost(
      `A fit by \`${method}\` to 50,831 hours, with hour and day terms in both equations`,
      fitting,
      'reading the file',
      reading,
      5,
    );
    yield cost('Its forecast of 168 hours', forecasting, 'reading the file', reading, 10);
  }
}
