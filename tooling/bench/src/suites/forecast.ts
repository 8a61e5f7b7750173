import { auto, forecast, gjr, logGarch } from '@logvol/toolkit';
import { euroDollar } from '../data';
import { inTurn, time } from '../measure';
import { timeInPython } from '../python';
import { cost, speedUp, type Row } from '../row';

const FIT = "fit = arch_model(y, mean='Zero', o=1, dist='t').fit(disp='off')";

/** The quantiles of each step's return and of the sums up to it, at our default levels and bands. */
const PATHS = `
paths = fit.forecast(horizon=10, method='simulation', simulations=20000, reindex=False).simulations.values[-1]
for values in (paths, paths.cumsum(axis=1)): np.quantile(values, [0.01, 0.05, 0.5, 0.95], axis=0)`;

export async function* forecastSuite(): AsyncIterable<Row> {
  const returns = await euroDollar();
  const fit = gjr({ dist: 't' }).fit(returns);
  const [ours, arch] = await inTurn(
    // A new density each time, so that no table of an earlier forecast serves this one.
    () => time(() => forecast({ ...fit, density: { ...fit.density } })),
    () => timeInPython(returns, PATHS, FIT),
  );
  const name = 'Ten-step GJR-t forecast with VaR, ES and their errors, EUR/USD';
  yield speedUp(name, ours, 'Python `arch`, 20,000 paths and their quantiles', arch, 1.5);

  for (const own of [fit, logGarch().fit(returns), auto().fit(returns)]) {
    const [drawn, plain] = await inTurn(
      () => time(() => forecast(own, { horizon: 22, parameterUncertainty: true })),
      () => time(() => forecast(own, { horizon: 22 })),
    );
    yield cost(
      `22-step ${own.model.name} forecast with parameter uncertainty`,
      drawn,
      'without it',
      plain,
      10,
    );
  }
}
