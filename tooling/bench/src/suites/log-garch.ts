import { fitArma, logGarch } from '@logvol/toolkit';
import { bytesPerRow } from '../bytes-per-row';
import { dataFile, euroDollar } from '../data';
import { floorOf } from '../floor';
import { inTurn, logvol, node, time } from '../measure';
import { ARIMA, timeInR } from '../r';
import { cost, speedUp, type Row } from '../row';

export async function* logGarchSuite(): AsyncIterable<Row> {
  const model = logGarch();
  const returns = await euroDollar();
  const logSquares = returns.map((value) => (value === 0 ? NaN : Math.log(value * value)));
  const [ours, arima, floor, arma] = await inTurn(
    () => time(() => model.fit(returns)),
    () => timeInR(returns, ARIMA),
    () => time(floorOf(returns), 3),
    () => time(() => fitArma(logSquares, { ar: 1, ma: 1 }), 3),
  );
  yield speedUp('log-GARCH(1,1) with errors, EUR/USD', ours, 'R `arima`', arima, 25);
  yield cost('That fit against its floor', ours, 'a logarithm, an exponential and eight bare passes', floor);
  yield speedUp('ARMA(1,1) with errors, on ln ε² of EUR/USD', arma, 'R `arima`', arima);

  const truth = model.withParams({ omega: 0, alpha1: 0.05, beta1: 0.9 });
  const million = truth.simulate({ length: 1e6, seed: 1, zeroShare: 0.01 }).returns;
  const [whole, tenth] = await inTurn(
    () => time(() => model.fit(million), 2),
    () => time(() => model.fit(million.subarray(0, 1e5)), 2),
  );
  yield cost('log-GARCH(1,1), a million rows', whole, '100,000 rows', tenth, 15);
  yield { ...bytesPerRow('Peak memory of that fit', 'logGarch()', million), target: { atMost: 150 } };

  const [command, bare] = await inTurn(
    () => time(() => node(...logvol('fit', dataFile('sp500.csv'))), 3),
    () => time(() => node('-e', '0'), 3),
  );
  yield cost('`logvol fit sp500.csv`', command, '`node -e 0`', bare, 6);
}
