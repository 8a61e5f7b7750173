import { expect, it } from 'vitest';
import { egarch, forecast, garch, gjr, loadModel, logGarch, nextDates } from '../src';

const truth = gjr().withParams({ omega: 0.05, alpha1: 0.05, gamma1: 0.1, beta1: 0.85 });
const returns = truth.simulate({ length: 500, seed: 1 }).returns.map((value, t) => (t % 9 ? value : 0));

/** A stepper that is not logvol's own, whose paths can only go one by one. */
function oneByOne(fit) {
  const stepper = (options) => {
    const own = fit.stepper(options);
    return new Proxy({}, { get: (_, key) => own[key]?.bind?.(own) ?? own[key] });
  };
  return { ...fit, stepper };
}

it.each([
  ['GJR-t', () => gjr({ dist: 't' }), 'density'],
  ['GARCH(2,2)', () => garch({ arch: 2, garch: 2 }), 'density'],
  ['EGARCH with a constant', () => egarch({ mean: 'constant' }), 'density'],
  ['residuals that are zero', () => gjr({ mean: 'zero' }), 'empirical'],
  ['Gumbel GARCH', () => loadModel('gumbel-garch'), 'density'],
  ['log-GARCH(2,1)', () => logGarch({ arch: 2 }), 'empirical'],
  [
    'log-GARCH in its first power, with calendars',
    () => logGarch({ power: 1, calendar: 'day', meanCalendar: 'day' }),
    'empirical',
  ],
  ['log-ARCH with zeros', () => logGarch({ method: 'ols', archLags: [1, 3], zeros: 'min' }), 'empirical'],
  ['log-GARCH in the mean', () => logGarch({ inMean: 'sigma' }), 'empirical'],
  ['a mean that moves', () => garch({ ar: 1 }), 'density'],
])('draws the paths of %s abreast as it does one by one', async (_, model, shocks) => {
  const fit = (await model()).fit(returns, { dates: nextDates(['2020-01-01'], returns.length) });
  const options = { horizon: 20, simulations: 100, shocks, paths: true };
  expect(forecast(fit, options)).toEqual(forecast(oneByOne(fit), options));
});
