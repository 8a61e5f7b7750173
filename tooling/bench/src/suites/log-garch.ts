import { dataWarnings } from '@logvol/core/internal/checks';
import { fitArma, garch, logGarch } from '@logvol/toolkit';
import { bareArithmetic } from '../bare-arithmetic';
import { bytesPerRow } from '../bytes-per-row';
import { dataFile, euroDollar, readData } from '../data';
import { inTurn, logvol, node, time } from '../measure';
import { ARIMA, timeInR } from '../r';
import { cost, speedUp, type Row } from '../row';

/** What an option adds to the plain fit. */
async function* optionRows(returns: Float64Array): AsyncIterable<Row> {
  const models = [logGarch(), logGarch({ asymmetry: 'both' }), logGarch({ method: 'qml' })];
  const [plain, both, qml] = await inTurn(...models.map((model) => () => time(() => model.fit(returns), 3)));
  yield cost('log-GARCH(1,1) with both asymmetries', both, 'the plain fit', plain, 4);
  yield cost('log-GARCH(1,1) by `qml`', qml, 'the plain fit', plain, 5);
}

/** `dataWarnings` also reads the sample, so these rows overstate the checks that a fit makes. */
async function* checkRows(): AsyncIterable<Row> {
  const { series, dates } = await readData('ecb-rates.csv', { column: 'USD' });
  const { returns } = series[0];
  const model = garch();
  const [fit, dated, unseen] = await inTurn(
    () => time(() => model.fit(returns), 3),
    () => time(() => dataWarnings(returns, { dates }), 3),
    () => time(() => dataWarnings(returns, { dates: dates?.slice() }), 3),
  );
  yield cost('The data checks, with dates that were read before', dated, 'our GARCH(1,1)', fit, 0.1);
  yield cost('The data checks, with dates to parse', unseen, 'our GARCH(1,1)', fit, 0.1);
}

export async function* logGarchSuite(): AsyncIterable<Row> {
  const model = logGarch();
  const returns = await euroDollar();
  const logSquares = returns.map((value) => (value === 0 ? NaN : Math.log(value * value)));
  const [ours, arima, bareWork, arma] = await inTurn(
    () => time(() => model.fit(returns)),
    () => timeInR(returns, ARIMA),
    () => time(bareArithmetic(returns), 3),
    () => time(() => fitArma(logSquares, { ar: 1, ma: 1 }), 3),
  );
  yield speedUp('log-GARCH(1,1) with errors, EUR/USD', ours, 'R `arima`', arima, 40);
  yield cost(
    'That fit against its bare arithmetic',
    ours,
    'a logarithm, an exponential and eight bare passes',
    bareWork,
  );
  yield speedUp('ARMA(1,1) with errors, on ln ε² of EUR/USD', arma, 'R `arima`', arima);
  yield* optionRows(returns);
  yield* checkRows();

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
