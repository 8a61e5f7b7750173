import { describe, expect, test } from 'vitest';
import {
  aparch,
  auto,
  combine,
  ewma,
  exampleReturns,
  forecast,
  forecastMultivariate,
  formatForecast,
  garch,
  logAcd,
  logGarch,
  multivariate,
  runJob,
} from '../src';

const known = { omega: 0.05, alpha1: 0.1, beta1: 0.85 };
const truth = garch().withParams(known);
const { returns } = truth.simulate({ length: 4000, seed: 2 });
const short = returns.slice(0, 600);
const drawn = { parameterUncertainty: true, horizon: 2, simulations: 512 };

/** The half-width of the 90% interval of a figure of the parameters, by the delta method. */
function deltaReach(fit, figure) {
  const { names, matrix } = fit.covariance;
  const slopes = names.map((name) => {
    const at = (step) => figure({ ...fit.params, [name]: fit.params[name] + step });
    return (at(1e-5) - at(-1e-5)) / 2e-5;
  });
  return (
    1.645 *
    Math.sqrt(
      matrix
        .flatMap((row, i) => row.map((entry, j) => entry * slopes[i] * slopes[j]))
        .reduce((a, b) => a + b),
    )
  );
}

describe('parameter uncertainty', () => {
  test.each([
    ['APARCH', aparch()],
    ['a combination with APARCH', combine([aparch(), garch()], { weights: [9, 1] })],
  ])('gives %s the same interval for returns as fractions and in percent', (_, model) => {
    const [percent, fraction] = [1, 0.01].map((unit) => {
      const fit = model.fit(exampleReturns('dem-gbp').map((value) => unit * value));
      const { steps, warnings } = forecast(fit, { ...drawn, horizon: 1, bands: [0.1, 0.5, 0.9] });
      expect(warnings).toEqual([]);
      return Object.values(steps[0].parameterUncertainty.variance).map((value) => value / unit ** 2);
    });
    percent.forEach((value, i) => expect(Math.abs(fraction[i] / value - 1)).toBeLessThan(0.1));
  });

  test('warns where the draws move the mean variance far from that of the estimates', () => {
    const small = aparch().withParams({ omega: 0.06, alpha1: 0.12, gamma1: 0.8, beta1: 0.86, delta: 0.4 });
    const fit = aparch().fit(small.simulate({ length: 600, seed: 4 }).returns);
    const { steps, warnings } = forecast(fit, drawn);
    expect(steps[0].variance / fit.next().sigma ** 2).toBeGreaterThan(1.25);
    expect(warnings.find(({ code }) => code === 'rough-uncertainty').message).toMatch(/on average/);
  });

  test.each([
    ['by formula', garch(), 'density'],
    ['by common paths', garch(), 'empirical'],
    ['under a restriction', garch({ restrict: 'alpha1+beta1=0.95' }), 'density'],
    ['with a drawn density', logGarch({ method: 'qml', dist: 't' }), 'density'],
  ])('gives the intervals of the delta method in a long sample, %s', (_, model, shocks) => {
    const fit = model.fit(returns);
    const varianceAt = (params) => {
      const process = model.withParams(params, fit.constants);
      return process.expectations({ state: process.filter(returns).state, length: 10 }).variance[9];
    };
    const { variance } = forecast(fit, { ...drawn, horizon: 10, shocks }).steps[9].parameterUncertainty;
    expect(Math.abs((variance[0.95] - variance[0.05]) / 2 / deltaReach(fit, varianceAt) - 1)).toBeLessThan(
      0.15,
    );
    expect(Math.abs(variance[0.5] / varianceAt(fit.params) - 1)).toBeLessThan(0.02);
  });

  test('covers the variance forecast of the true parameters in most samples', { tags: ['slow'] }, () => {
    const covered = Array.from({ length: 40 }, (_, seed) => {
      const path = truth.simulate({ length: 1000, seed });
      const { sigma } = truth.filter([0], { state: path.state });
      const [{ parameterUncertainty }] = forecast(garch().fit(path.returns), { ...drawn, horizon: 1 }).steps;
      return (
        parameterUncertainty.variance[0.05] < sigma[0] ** 2 &&
        sigma[0] ** 2 < parameterUncertainty.variance[0.95]
      );
    });
    expect(covered.filter(Boolean).length).toBeGreaterThanOrEqual(31);
    expect(covered).toContain(false);
  });

  test('adds the error of the mean to the risk, as theory says', () => {
    // With a constant variance and n observations, the next return has the variance σ² (1 + 1 / n).
    const fit = garch({
      mean: 'constant',
      fix: { omega: 1, alpha1: 0, beta1: 0 },
      covariance: 'hessian',
    }).fit(short.slice(0, 20));
    const { steps } = forecast(fit, { ...drawn, horizon: 20, simulations: 5120, levels: [0.05] });
    const risk = ({ cumulative }) => (cumulative.valueAtRisk[0.05] + cumulative.mean) / 1.645;
    expect(Math.abs(risk(steps[0]) / Math.sqrt(1.05) - 1)).toBeLessThan(0.015);
    expect(Math.abs(risk(steps[19]) / Math.sqrt(20 + 400 / 20) - 1)).toBeLessThan(0.06);
  });

  test('keeps to the bounds of the user', () => {
    const fit = garch({
      fix: { alpha1: 0, beta1: 0 },
      bounds: { omega: [0, 1.02 * garch({ fix: { alpha1: 0, beta1: 0 } }).fit(short).params.omega] },
    }).fit(short);
    const made = forecast(fit, { ...drawn, bands: [0.999] });
    expect(made.parameterUncertainty).toMatchObject({ draws: 256, held: ['alpha1', 'beta1'] });
    expect(made.parameterUncertainty.rejected).toBeGreaterThan(50);
    expect(made.steps[0].parameterUncertainty.variance[0.999]).toBeLessThanOrEqual(1.02 * fit.params.omega);
  });

  test.each([
    ['auto', auto(), short],
    ['log-ACD', logAcd(), short.map((r) => r * r)],
  ])('surrounds the plain forecast of %s', (_, model, values) => {
    const fit = model.fit(values);
    const { variance } = forecast(fit, drawn).steps[1].parameterUncertainty;
    const plain = forecast(fit, { horizon: 2, simulations: 512 }).steps[1].variance;
    expect(variance[0.05]).toBeLessThan(plain);
    expect(variance[0.95]).toBeGreaterThan(plain);
  });

  test('of a loaded model with a regressor is that of the fit, given the data', async () => {
    const data = { returns: short, x: { load: short.map((_, t) => Math.sin(t)) } };
    const job = { command: 'forecast', data, future: { x: { load: [0, 1] } }, ...drawn, table: true };
    const { saved, steps, table } = await runJob({ ...job, model: 'log-garch:x=load', save: true });
    const loaded = await runJob({ ...job, saved });
    expect(loaded.steps).toEqual(steps);
    expect(table['parameterUncertainty.variance[0.95]'][1]).toBe(
      steps[1].parameterUncertainty.variance[0.95],
    );
    expect(formatForecast(loaded)).toMatch(/Parameter uncertainty: quantiles of the variance[^]*256 draws/);
    const few = { returns: short.slice(-50), x: { load: data.x.load.slice(-50) } };
    await expect(runJob({ ...job, saved, data: few })).rejects.toThrow(/the 50 observations at hand/);
  });

  test.each([
    [() => forecast(ewma().fit(short), drawn), /estimates no parameter/],
    [() => forecast(garch().fit(short, { standardErrors: false }), drawn), /no standard errors/],
    [() => forecast(garch().fit(short).update([0.1]), drawn), /do not lead to the model's present state/],
    [
      () => forecast(garch().fit(short), { ...drawn, history: { returns: short.map((r) => 2 * r) } }),
      /do not lead/,
    ],
    [
      () => forecastMultivariate(multivariate().fit({ a: short, b: returns.slice(-600) }), drawn),
      /one series/,
    ],
  ])('is refused where it cannot be had (%#)', (run, message) => {
    expect(run).toThrow(message);
  });
});
