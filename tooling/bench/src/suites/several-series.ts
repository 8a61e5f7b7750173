import {
  forecastMultivariate,
  garch,
  logGarch,
  multivariate,
  type SeriesByName,
  type SeriesOptions,
} from '@logvol/toolkit';
import { readData } from '../data';
import { inTurn, peakMemory, time } from '../measure';
import { timeInR } from '../r';
import { cost, rounded, type Row } from '../row';

async function columns(file: string, column: SeriesOptions['column']): Promise<SeriesByName> {
  const { series } = await readData(file, { column });
  return Object.fromEntries(series.map(({ name, returns }) => [name, returns]));
}

/** Each series loads on one common factor. Drawing them apart leaves the fit's memory to be seen. */
const MANY_SERIES = `
  const margin = logvol.garch().withParams({ omega: 0.05, alpha1: 0.08, beta1: 0.87 });
  const draw = (seed) => margin.simulate({ length: 2500, seed }).returns;
  const factor = draw(0);
  const returns = Object.fromEntries(
    Array.from({ length: 500 }, (_, i) => ['s' + i, draw(i + 1).map((own, t) => own + factor[t])]),
  )`;

export async function* severalSeriesSuite(): AsyncIterable<Row> {
  const rates = await columns('ecb-rates.csv', ['USD', 'JPY']);
  const [full, one] = await inTurn(
    () => time(() => multivariate({ feedback: 'full' }).fit(rates), 2),
    () => time(() => logGarch().fit(rates.USD), 2),
  );
  yield cost('Full feedback on USD and JPY', full, 'one univariate fit', one, 100);

  const dow = await columns('dow29.csv', 'all');
  const model = multivariate({ margin: garch(), correlation: 'dcc' });
  const twenty = Object.values(dow)
    .slice(0, 20)
    .flatMap((returns) => Array.from(returns));
  const fGarch = 'for (i in 1:20) garchFit(~ garch(1, 1), y[, i], include.mean = FALSE, trace = FALSE)';
  const [estimates, errors, peer] = await inTurn(
    () => time(() => model.fit(dow, { standardErrors: false }), 1),
    () => time(() => model.fit(dow), 1),
    () => timeInR(twenty, fGarch, 'library(fGarch); y <- matrix(y, ncol = 20)', 1),
  );
  const baseline = 'R `fGarch` on 20 of the margins';
  yield cost('DCC-GARCH on 29 shares, estimates', estimates, baseline, peer, 1);
  yield cost('DCC-GARCH on 29 shares, with standard errors', errors, baseline, peer, 2);

  const fit = model.fit(dow);
  const [ahead, fitting] = await inTurn(
    () => time(() => forecastMultivariate(fit), 1),
    () => time(() => model.fit(dow), 1),
  );
  yield cost('DCC-GARCH on 29 shares, a ten-step forecast', ahead, 'its fit', fitting, 3);

  const { before, after } = peakMemory(
    MANY_SERIES,
    "logvol.multivariate({ margin: logvol.garch(), correlation: 'dcc' }).fit(returns)",
  );
  yield {
    name: 'DCC-GARCH on 500 series of 2,500 rows, by composite likelihood',
    measured: `the whole process; ${rounded(before / 1e6)} MB before the fit`,
    figure: after / 1e6,
    unit: 'MB at the peak',
    target: { atMost: 500 },
  };
}
