import { auto, backtest, forecast, garch } from '@logvol/toolkit';
import { bytesPerRow } from '../bytes-per-row';
import { euroDollar } from '../data';
import { inTurn, time } from '../measure';
import { cost, type Row } from '../row';

export async function* autoSuite(): AsyncIterable<Row> {
  const returns = await euroDollar();
  const [model, plain] = [auto(), garch()];
  const [ours, baseline] = await inTurn(
    () => time(() => model.fit(returns)),
    () => time(() => plain.fit(returns)),
  );
  yield cost('`auto` with errors, EUR/USD', ours, 'our GARCH(1,1)', baseline, 8);

  const [window, horizon] = [1000, 10];
  const fit = model.fit(returns.subarray(0, window));
  const origins = Math.floor((returns.length - window) / horizon);
  const [origin, whole] = await inTurn(
    async () => (await time(() => backtest(model, returns, { window, horizon }), 1)) / origins,
    () => time(() => forecast(fit), 5),
  );
  yield cost('One origin of a ten-day backtest of `auto`, EUR/USD', origin, 'a default forecast', whole, 0.2);

  const truth = plain.withParams({ omega: 0.05, alpha1: 0.05, beta1: 0.9 });
  const million = truth.simulate({ length: 1e6, seed: 1 }).returns;
  const tenth = bytesPerRow('Peak memory of `auto`, 100,000 rows', 'auto()', million.subarray(0, 1e5));
  yield tenth;
  const all = bytesPerRow('Peak memory of `auto`, a million rows', 'auto()', million);
  yield { ...all, target: { atMost: Math.ceil(tenth.figure) } };
}
