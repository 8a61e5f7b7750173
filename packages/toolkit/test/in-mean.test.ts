import { largestGap, refusal } from '#testing';
import { expect, it } from 'vitest';
import * as logvol from '../src';
import { inMean, mixed, twoStates } from './conformance/small-models';

const {
  aparch,
  auto,
  egarch,
  forecast,
  garch,
  gumbelGarch,
  logAcd,
  logGarch,
  realizedGarch,
  restore,
  saveFit,
} = logvol;
const GARCH = { omega: 0.1, alpha1: 0.15, beta1: 0.75 };

it.each([
  ['sigma', (variance) => Math.sqrt(variance)],
  ['variance', (variance) => variance],
  ['log-variance', Math.log],
])('adds kappa times the %s to the mean, and starts from the variance of the returns', (kind, of) => {
  const returns = [0.5, -1, 2, 0.3];
  let [variance, square] = [1.1325, 1.1325];
  const expected = returns.map((value) => {
    variance = 0.1 + 0.15 * square + 0.75 * variance;
    square = (value - 0.1 - 0.3 * of(variance)) ** 2;
    return 0.1 + 0.3 * of(variance);
  });
  const { mean } = garch({ inMean: kind })
    .withParams({ ...GARCH, mu: 0.1, kappa: 0.3 })
    .filter(returns);
  expect(largestGap(mean, expected)).toBeLessThan(1e-12);
});

it.each([
  ['GARCH', garch, { inMean: 'variance' }, GARCH],
  ['Gumbel GARCH', gumbelGarch, {}, GARCH],
  ['EGARCH', egarch, { inMean: 'log-variance' }, { omega: 0, alpha1: 0.25, gamma1: -0.1, beta1: 0.9 }],
  ['APARCH', aparch, {}, { ...GARCH, gamma1: 0.3, delta: 1.5 }],
  [
    'realised GARCH',
    realizedGarch,
    {},
    { omega: 0, alpha1: 0.3, beta1: 0.6, xi: 0, phi: 1, eta1: -0.1, eta2: 0.1, lambda: 0.5 },
  ],
  ['log-GARCH', logGarch, { method: 'qml' }, { omega: 0.1, alpha1: 0.08, beta1: 0.88 }],
  ['a model of your own', twoStates, {}, { omega: 0.02, alpha1: 0.1 }],
])('recovers %s in mean, and saves it', { tags: ['slow'] }, (_, make, options, params) => {
  const model = make({ inMean: 'sigma', ...options });
  const truth = { mu: -0.1, kappa: 0.3, ...params };
  const { returns, observed } = model.withParams(truth).simulate({ length: 1500, seed: 5 });
  const fit = model.fit(returns, observed && { x: { range: observed.values } });
  expect(fit.converged).toBe(true);
  for (const [name, value] of Object.entries(truth))
    expect(Math.abs(fit.params[name] - value) / fit.standardErrors[name], name).toBeLessThan(3);
  const sum = fit.z.reduce((total, z, t) => total + fit.density.logPdf(z) - Math.log(fit.sigma[t]), 0);
  expect(sum).toBeCloseTo(fit.logLikelihood, 6);
  const back = restore(JSON.stringify(saveFit(fit)), { models: [twoStates] });
  expect(forecast(back, { horizon: 1 }).steps[0].mean).toBe(fit.next().mean);
});

it('is the plain model with kappa fixed at 0, but for its presample', () => {
  const { returns } = garch().withParams(GARCH).simulate({ length: 1000, seed: 1 });
  const [held, plain] = [{ inMean: 'sigma', fix: { kappa: 0 } }, { mean: 'constant' }].map((options) =>
    garch(options).fit(returns),
  );
  expect(held.logLikelihood).toBeCloseTo(plain.logLikelihood, 1);
  expect(held.standardErrors.beta1 / plain.standardErrors.beta1).toBeCloseTo(1, 1);
});

it.each([[garch, { mean: 'zero' }], [logAcd], [auto], [mixed], [inMean]])(
  'is refused where it has no meaning (%#)',
  (make, options) => {
    expect(refusal(() => make({ inMean: 'sigma', ...options }))).toMatch(/^invalid-option.*inMean/);
  },
);

it.each([garch, logGarch])('obeys a restriction on kappa (%#)', (make) => {
  const { returns } = garch().withParams(GARCH).simulate({ length: 600, seed: 1 });
  const { params, freeParameters } = make({ inMean: 'sigma', restrict: 'mu=kappa' }).fit(returns);
  expect([params.mu - params.kappa, freeParameters]).toEqual([expect.closeTo(0, 9), 4]);
});
