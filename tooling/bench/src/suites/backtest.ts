import { backtest, forecast, logGarch } from '@logvol/toolkit';
import { readData } from '../data';
import { inTurn, time } from '../measure';
import { ARIMA, timeInR } from '../r';
import { cost, speedUp, type Row } from '../row';

export async function* backtestSuite(): AsyncIterable<Row> {
  const window = 1000;
  const { series, dates } = await readData('ecb-rates.csv', { column: 'USD' });
  const [{ returns }] = series;
  const refits = returns.length - window;
  const run = (): Promise<unknown> => backtest(logGarch(), returns, { window, dates: dates ?? undefined });
  // The time of `arima` depends on the window, so it is the mean over windows from first to last.
  const starts = [0, 1, 2, 3, 4].map((i) => Math.floor((i * refits) / 4));
  const overWindows = `for (s in c(${starts.join(', ')})) { y <- whole[s + 1:${window}]; ${ARIMA} }`;
  const [ours, arima] = await inTurn(
    async () => (await time(run, 2)) / refits,
    () => timeInR(returns, overWindows, 'whole <- y') / starts.length,
  );
  yield speedUp('One daily log-GARCH refit on 1,000 rows, EUR/USD', ours, 'R `arima`', arima, 30);

  const horizon = 10;
  const fit = logGarch().fit(returns.subarray(0, window));
  const [origin, whole] = await inTurn(
    async () =>
      (await time(() => backtest(logGarch(), returns, { window, horizon }), 1)) /
      Math.floor(refits / horizon),
    () => time(() => forecast(fit), 5),
  );
  yield cost('One origin of a ten-day backtest, EUR/USD', origin, 'a default forecast', whole, 0.2);
}
