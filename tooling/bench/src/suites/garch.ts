import { dataWarnings } from '@logvol/core/internal/checks';
import { egarch, garch, gjr } from '@logvol/toolkit';
import { bytesPerRow } from '../bytes-per-row';
import { euroDollar } from '../data';
import { inTurn, time } from '../measure';
import { timeInR } from '../r';
import { cost, speedUp, type Row } from '../row';

export async function* garchSuite(): AsyncIterable<Row> {
  const returns = await euroDollar();
  const [plain, threshold, exponential] = [garch(), gjr({ dist: 't' }), egarch()];
  const [ours, tseries, gjrT, egarchNormal, checks] = await inTurn(
    () => time(() => plain.fit(returns)),
    () => timeInR(returns, 'vcov(tseries::garch(y, trace = FALSE))', 'library(tseries)'),
    () => time(() => threshold.fit(returns)),
    () => time(() => exponential.fit(returns)),
    () => time(() => dataWarnings(returns)),
  );
  yield speedUp('GARCH(1,1) with errors, EUR/USD', ours, 'R `tseries::garch`', tseries, 10);
  yield cost('GJR(1,1) with t shocks and errors, EUR/USD', gjrT, 'our GARCH(1,1)', ours, 8);
  yield cost('EGARCH(1,1) with errors, EUR/USD', egarchNormal, 'our GARCH(1,1)', ours, 8);
  yield cost('The data checks, EUR/USD', checks, 'our GARCH(1,1)', ours, 0.1);

  const truth = plain.withParams({ omega: 0.05, alpha1: 0.05, beta1: 0.9 });
  const million = truth.simulate({ length: 1e6, seed: 1 }).returns;
  const tenth = bytesPerRow('Peak memory of GARCH(1,1), 100,000 rows', 'garch()', million.subarray(0, 1e5));
  yield tenth;
  // Memory is linear in the rows if ten times as many take no more for each.
  const whole = bytesPerRow('Peak memory of GARCH(1,1), a million rows', 'garch()', million);
  yield { ...whole, target: { atMost: Math.ceil(tenth.figure) } };
}
