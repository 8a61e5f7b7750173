import { derivativeGaps, largestGap } from '#testing';
import { readSample } from '@logvol/core/internal/data';
import { thetaOf } from '@logvol/core/internal/likelihood';
import { likelihoodProblem } from '@logvol/core/internal/model';
import { specificationOf } from '@logvol/core/internal/process';
import { outerProducts } from '@logvol/core/internal/statistics';
import { describe, expect, it } from 'vitest';
import { backtest, combine, forecast, garch, restore, saveFit } from '../../src';
import { builtIn } from '../../src/models/built-in';
import { byId } from '../../src/models/registry';
import { inMean, longMemory, measured, mixed, smoothed, twoStates } from './small-models';

const combined = () => combine([garch({ ar: 1 }), measured()], { weights: [1, 2] });
const own = [measured, twoStates, longMemory, inMean, smoothed, mixed];
const registry = { ...builtIn, ...byId(own), combine: combined };

/** The options under which a model is tried: its defaults, each other method, and a mean with fat tails. */
function variantsOf(make) {
  const { method, dist, mean } = make().descriptor.options;
  const methods = Object.keys(method?.choices ?? {}).filter((name) => name !== method.default);
  const rich = { ...(dist && { dist: 't' }), ...(mean && { mean: 'constant' }) };
  return [
    {},
    ...methods.map((name) => ({ method: name })),
    ...([...own, combined].includes(make) ? [] : [rich]),
  ];
}

const cases = Object.entries(registry).flatMap(([id, make]) =>
  variantsOf(make).map((options) => [id, options]),
);

const path = garch({ dist: 't' })
  .withParams({ omega: 0.08, alpha1: 0.17, beta1: 0.75, nu: 12 })
  .simulate({ length: 660, seed: 7 });
const measure = path.sigma.map((sigma, t) =>
  t % 11 === 5 ? NaN : sigma ** 2 * Math.exp(0.4 * Math.sin(t * t)),
);
const SEEN = 600;
const relative = (a, b) =>
  largestGap(
    a.map((value, t) => value / b[t]),
    b.map((value) => value / value),
  );

describe.each(cases)('%s with %j', (id, options) => {
  const model = registry[id](options);
  const inSeries = (returns) => (model.series === 'levels' ? returns.map((value) => value * value) : returns);
  const series = inSeries(path.returns.with(630, NaN).with(635, 0));
  const rows = (from, to, unit = 1) =>
    model.observed ? { x: { [model.observed]: measure.slice(from, to).map((m) => m * unit ** 2) } } : {};
  let made;
  const fitted = () => (made ??= model.fit(series.slice(0, SEEN), rows(0, SEEN)));

  it('converges, states its criterion, and is described by plain JSON', () => {
    expect(fitted().converged).toBe(true);
    expect(fitted().criterion).toMatchObject({ kind: expect.any(String), maximized: expect.any(Boolean) });
    expect(JSON.parse(JSON.stringify(model.descriptor))).toMatchObject({ id, series: model.series });
    expect(model.withOptions(model.options).options).toEqual(model.options);
  });

  it('filters as it fits, updates and steps', () => {
    const fit = fitted();
    const whole = model.withParams(fit.params, fit.state.constants).filter(series, rows(0));
    expect(relative(fit.sigma, whole.sigma.slice(0, SEEN))).toBeLessThan(1e-10);
    const later = fit.update(series.slice(SEEN), rows(SEEN));
    expect(relative(later.sigma, whole.sigma.slice(SEEN))).toBeLessThan(1e-10);
    expect(largestGap(later.mean, whole.mean.slice(SEEN))).toBeLessThan(1e-10);
    const stepper = fit.stepper({ state: fit.state, length: series.length - SEEN, ...rows(SEEN) });
    const stepped = series.slice(SEEN).map((value, row) => {
      stepper.predict(row);
      stepper.observe(row, value);
      return stepper.sigma;
    });
    expect(relative(stepped, later.sigma)).toBeLessThan(1e-12);
  });

  it('filters its own simulation back to the same σ', () => {
    const { state, params, constants } = fitted();
    const process = model.withParams(params, constants);
    const drawn = process.simulate({ length: 30, seed: 1, state });
    const x = model.observed && { [model.observed]: drawn.observed.values };
    expect(relative(process.filter(drawn.returns, { state, x }).sigma, drawn.sigma)).toBeLessThan(1e-9);
  });

  it('has the derivatives of its criterion, and any tuned likelihood equals the general one', () => {
    const specification = specificationOf(model);
    const { criterion, params } = fitted();
    let gap;
    const optimizer = {
      minimize({ evaluate, start }) {
        const x = Float64Array.from(start);
        // Later searches hold parameters on a bound, where differences leave the model.
        gap ??= derivativeGaps((theta, gradient) => evaluate(theta, gradient), x, []).gradient;
        return { x, value: evaluate(x), converged: true, gradientNorm: 0 };
      },
    };
    const isSearched = 'optimizer' in model.descriptor.options && options.method !== 'ols';
    if (['none', 'moments'].includes(criterion.kind) || !isSearched) return;
    model
      .withOptions({ ...options, optimizer })
      .fit(series.slice(0, 300), { ...rows(0, 300), standardErrors: false });
    expect(gap).toBeLessThan(1e-5);

    if (!specification?.search) return;
    const sample = readSample(series.slice(0, SEEN), rows(0, SEEN), model.columns, model.observed);
    const { search, unknowns, general } = likelihoodProblem(specification, sample);
    const theta = thetaOf(unknowns, params);
    const likelihoods = [general(), search.tuned?.(unknowns)].filter(Boolean);
    const figures = likelihoods.map((each) => [each.evaluate(theta), ...outerProducts(each.scores(theta))]);
    expect(-figures[0][0] * likelihoods[0].count).toBeCloseTo(fitted().logLikelihood, 7);
    const { jointLogLikelihood } = fitted().details;
    if (jointLogLikelihood) expect(-figures[1][0] * likelihoods[1].count).toBeCloseTo(jointLogLikelihood, 7);
    else expect(relative(figures.at(-1), figures[0])).toBeLessThan(1e-9);
  });

  it('forecasts ten steps, and the same after it is saved and restored', () => {
    const settings = { horizon: 10, simulations: 200 };
    const { steps } = forecast(fitted(), settings);
    expect(steps[0].volatility).toBeCloseTo(fitted().next().sigma, 12);
    const change = steps[9].volatilityQuantiles[0.5] / steps[0].volatility;
    expect(Math.abs(Math.log(change))).toBeLessThan(0.7);
    const restored = restore(JSON.stringify(saveFit(fitted())), { models: own });
    expect(forecast(restored, settings).steps).toEqual(steps.map((step) => ({ ...step, origin: 0 })));
    expect(restored.criterion).toEqual(fitted().criterion);
  });

  it('does not look ahead in a backtest', async () => {
    // Historical simulation learns only from a new fit.
    const refit = id === 'historical' ? 1 : 60;
    const run = (values, data) => backtest(model, values, { window: SEEN, refit, ...data });
    const changed = rows(0);
    changed.x?.[model.observed].fill(9, 640);
    const [before, after] = [
      await run(series, rows(0)),
      await run(
        series.map((value, t) => (t < 640 ? value : 3 * value)),
        changed,
      ),
    ];
    expect(after.rows.sigma.slice(0, 41)).toEqual(before.rows.sigma.slice(0, 41));
    expect(after.rows.sigma[42]).not.toBe(before.rows.sigma[42]);
    expect(before.warnings.map(({ code }) => code)).not.toContain('look-ahead');
  });

  it('does not depend on the unit', () => {
    const unit = 0.01;
    const scaled = inSeries(path.returns.slice(0, SEEN).map((value) => value * unit));
    const { sigma } = model.fit(scaled, { ...rows(0, SEEN, unit), standardErrors: false });
    expect(
      relative(
        sigma.map((value) => value / unit),
        fitted().sigma,
      ),
    ).toBeLessThan(1e-4);
  });
});
