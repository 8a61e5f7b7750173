import { logGarch, select } from '@logvol/toolkit';
import { readData } from '../data';
import { inTurn, time } from '../measure';
import { cost, type Row } from '../row';

/** The lags up to `last`, and those of whole weeks up to the fifth. */
const lags = (last: number): number[] => [...Array.from({ length: last }, (_, i) => i + 1), 14, 21, 28, 35];

export async function* selectionSuite(): AsyncIterable<Row> {
  const read = await readData('dk2-daily.csv', { column: 'peak', returns: 'asinh', to: '2020-12-31' });
  const { returns } = read.series[0];
  const dates = read.dates ?? undefined;
  const calendar = ['day', 'month'] as const;
  const general = logGarch({
    method: 'ols',
    ar: lags(14),
    meanCalendar: calendar,
    archLags: lags(7),
    eqwma: 7,
    calendar,
  });
  const [unchecked, checked, fit] = await inTurn(
    () => time(() => select(general, returns, { dates, diagnostics: 'none' }), 2),
    () => time(() => select(general, returns, { dates }), 2),
    () => time(() => general.fit(returns, { dates }), 2),
  );
  const baseline = 'one fit of the general model';
  yield cost('`select` among 65 terms, on Danish peak prices', unchecked, baseline, fit, 100);
  yield cost('The same with the Ljung-Box checks', checked, baseline, fit, 100);
}
