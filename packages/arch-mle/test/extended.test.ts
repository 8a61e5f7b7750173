import { derivativeGaps, largestGap, refusal } from '#testing';
import { readSample } from '@logvol/core/internal/data';
import { thetaOf } from '@logvol/core/internal/likelihood';
import { likelihoodProblem } from '@logvol/core/internal/model';
import { specificationOf } from '@logvol/core/internal/process';
import { createRandom } from '@logvol/distributions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { aparch, componentGarch, figarch, garch, gjr, realizedGarch } from '../src';

const TRUTHS = {
  aparch: [aparch, { omega: 0.05, alpha1: 0.12, gamma1: 0.4, beta1: 0.85, delta: 1.4 }],
  figarch: [figarch, { omega: 0.05, phi1: 0.15, d: 0.45, beta1: 0.45 }],
  component: [componentGarch, { omega: 0.01, alpha1: 0.12, beta1: 0.6, rho: 0.99, phi: 0.04 }],
  realized: [
    realizedGarch,
    { omega: 0.1, alpha1: 0.3, beta1: 0.62, xi: -0.4, phi: 1.05, eta1: -0.1, eta2: 0.1, lambda: 0.5 },
  ],
};
const ratios = (a, b) =>
  largestGap(
    Array.from(a, (value, t) => value / b[t]),
    Array.from(b, () => 1),
  );
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const { returns } = garch()
  .withParams({ omega: 0.1, alpha1: 0.15, beta1: 0.75 })
  .simulate({ length: 1400, seed: 2 });

/** The mean σ² of each row ahead, over paths from one state. */
function simulatedVariances(process, state, length) {
  const [stepper, random, sums] = [
    process.stepper({ state, length }),
    createRandom(1),
    new Float64Array(length),
  ];
  for (let path = 0; path < 20_000; path++) {
    for (let row = 0; row < length; row++) {
      stepper.predict(row);
      sums[row] += stepper.sigma ** 2 / 20_000;
      stepper.advanceBoth(row, process.density.sample(random), random.normal());
    }
  }
  return sums;
}

describe.each(Object.entries(TRUTHS))('%s', (_, [make, truth]) => {
  const drawn = make().withParams(truth).simulate({ length: 5000, seed: 3 });
  const dataOf = (to) => (drawn.observed ? { range: drawn.observed.values.slice(0, to) } : {});

  it('recovers its parameters from a simulation', () => {
    const { params, standardErrors, converged } = make().fit(drawn.returns, { x: dataOf() });
    expect(converged).toBe(true);
    for (const [name, value] of Object.entries(truth))
      expect(Math.abs(params[name] - value) / standardErrors[name], name).toBeLessThan(3);
  });

  it('has the likelihood of its filter and exact derivatives, with gaps, a mean, a regressor and skewed tails', () => {
    const higher = make === aparch && { alpha2: 0.02, gamma2: -0.3, beta2: 0.05, beta1: 0.75 };
    const params = { ...truth, ...higher, mu: 0.05, ar1: 0.1, 'x[load]': 0.02, nu: 7, skew: -0.2 };
    const model = make({ dist: 'skew-t', ar: 1, x: 'load', ...(higher && { arch: 2, garch: 2 }) });
    const values = drawn.returns.slice(0, 300).map((value, t) => (t % 41 === 7 ? NaN : value));
    const x = { load: values.map((_, t) => t % 3), ...dataOf(300) };
    for (const t of [20, 48, 49]) if (x.range) x.range[t] = NaN;
    const sample = readSample(values, { x }, model.columns, model.observed);
    const { search, unknowns, general } = likelihoodProblem(specificationOf(model), sample, {
      warmStart: params,
    });
    const theta = thetaOf(unknowns, params);
    expect(
      ratios(general().sigma(theta), model.withParams(params).filter(values, { x }).sigma.slice(1)),
    ).toBeLessThan(1e-10);
    const likelihood = search.tuned?.(unknowns) ?? general();
    expect(
      derivativeGaps((at, gradient) => likelihood.evaluate(at, gradient), theta, []).gradient,
    ).toBeLessThan(1e-5);
  });

  it('forecasts by a formula what its paths average', { tags: ['slow'] }, () => {
    const process = make().withParams(make === aparch ? { ...truth, delta: 1 } : truth);
    const { state } = process.simulate({ length: 50, seed: 1 });
    const { variance } = process.expectations({ state, length: 6 });
    expect(ratios(variance, simulatedVariances(process, state, 6))).toBeLessThan(0.01);
  });
});

it.each([
  ['TARCH', aparch, { omega: 0.1, alpha1: 0.12, gamma1: 0.4, beta1: 0.8, delta: 1 }],
  ['component GARCH', componentGarch, { omega: 0.05, alpha1: 0.08, beta1: 0.5, rho: 0.95, phi: 0.04 }],
  ['realised GARCH', realizedGarch, { ...TRUTHS.realized[1], beta1: 0.5 }],
])('gives the moments that a long simulation of %s has', { tags: ['slow'] }, (_, make, params) => {
  const process = make().withParams(params);
  const { variance, kurtosis, squaredAcf } = process.properties();
  const squares = process.simulate({ length: 300_000, seed: 1 }).returns.map((value) => value * value);
  const [second, fourth] = [mean(squares), mean(squares.map((value) => value * value))];
  expect(ratios([second, fourth / second ** 2], [variance, kurtosis])).toBeLessThan(0.025);
  const lagged = mean(squares.subarray(2).map((value, t) => value * squares[t]));
  if (make !== aparch)
    expect((lagged - second ** 2) / (fourth - second ** 2)).toBeCloseTo(squaredAcf[1], 1.7);
});

describe('APARCH', () => {
  it('is GJR at delta = 2, in its forecasts and its moments', () => {
    const ours = aparch().withParams({ omega: 0.1, alpha1: 0.1, gamma1: 0.3, beta1: 0.8, delta: 2 });
    const theirs = gjr().withParams({ omega: 0.1, alpha1: 0.049, gamma1: 0.12, beta1: 0.8 });
    const [a, b] = [ours, theirs].map((process) => [
      ...process.expectations({ state: process.filter(returns).state, length: 5 }).variance,
      process.properties().kurtosis,
      process.persistence,
    ]);
    expect(ratios(a, b)).toBeLessThan(1e-10);
  });

  it('is GARCH with delta and gamma fixed, and is named after its fixed values', () => {
    const fit = aparch({ fix: { delta: 2, gamma1: 0 } }).fit(returns);
    expect(fit.logLikelihood).toBeCloseTo(garch().fit(returns).logLikelihood, 6);
    const names = [{ delta: 1 }, { delta: 1, gamma1: 0 }].map((fix) => aparch({ fix }).name);
    expect(names).toEqual(['TARCH(1,1)', 'AVGARCH(1,1)']);
  });

  it('has an exact Hessian', () => {
    const params = {
      ...TRUTHS.aparch[1],
      alpha2: 0.02,
      gamma2: -0.3,
      beta1: 0.7,
      beta2: 0.1,
      'x[load]': 0.02,
      nu: 7,
    };
    const model = aparch({ arch: 2, garch: 2, x: 'load', dist: 't' });
    const values = returns.slice(0, 200).map((value) => 2 * value);
    const sample = readSample(values, { x: { load: values.map((_, t) => t % 3) } }, model.columns);
    const { search, unknowns } = likelihoodProblem(specificationOf(model), sample, { warmStart: params });
    const likelihood = search.tuned(unknowns);
    const gaps = derivativeGaps((...at) => likelihood.evaluate(...at), thetaOf(unknowns, params));
    expect(Math.max(gaps.gradient, gaps.hessian)).toBeLessThan(1e-5);
  });

  it('has the same power and its error in a far unit', () => {
    const [plain, tiny] = [1, 1e-8].map((unit) => aparch().fit(returns.map((value) => value * unit)));
    expect(tiny.params.delta).toBeCloseTo(plain.params.delta, 4);
    expect(tiny.standardErrors.delta / plain.standardErrors.delta).toBeCloseTo(1, 1.5);
  });

  it('keeps the other standard errors where an alpha of 0 leaves its gamma idle', () => {
    const fit = aparch({ arch: 2, fix: { alpha2: 0 } }).fit(returns);
    expect(fit.standardErrors).toMatchObject({ gamma2: null, alpha1: expect.any(Number) });
    expect(fit.warnings.map(({ message }) => message).join()).toMatch(/gamma2 has no effect/);
  });
});

describe('FIGARCH', () => {
  function weightsOf({ phi1, d, beta1 }) {
    const weights = [phi1 - beta1 + d];
    for (let i = 2, delta = d; i <= 1000; i++) {
      const next = (delta * (i - 1 - d)) / i;
      weights.push(beta1 * weights[i - 2] + next - phi1 * delta);
      delta = next;
    }
    return weights;
  }

  it('filters to the plain sum over 1,000 lags, for any parameters', () => {
    const share = fc.double({ min: 0, max: 0.99, noNaN: true });
    const start = mean(returns.map((value) => value * value));
    const property = fc.property(share, share, share, (d, ofPhi, ofBeta) => {
      const phi1 = (ofPhi * (1 - d)) / 2;
      const params = { omega: 0.1, phi1, d, beta1: ofBeta * (d + phi1) };
      const weights = weightsOf(params);
      const { sigma } = figarch().withParams(params).filter(returns);
      for (const t of [0, 255, 256, 700, 1001, 1399]) {
        const sum = weights.reduce(
          (total, weight, i) => total + weight * (i < t ? returns[t - 1 - i] ** 2 : start),
          0,
        );
        expect(sigma[t] ** 2 / (0.1 / (1 - params.beta1) + sum)).toBeCloseTo(1, 11);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('forgets the sums that it kept when a stepper loads another past', () => {
    const process = figarch().withParams(TRUTHS.figarch[1]);
    const [calm, wild] = [1, 3].map((unit) => {
      const stepper = process.stepper({
        state: process.filter(returns.map((r) => r * unit)).state,
        length: 1,
      });
      stepper.predict(0);
      return stepper;
    });
    const store = new Float64Array(wild.size);
    wild.save(0, store, 0);
    calm.load(0, store, 0);
    calm.predict(0);
    expect(calm.sigma).toBe(wild.sigma);
  });

  it.each([
    [{ phi1: 0.15, d: 0.45, beta1: 0.45 }, 0.02],
    [{ phi1: 0.2, d: 0.5, beta1: 0.7 }, 0.02],
    [{ phi1: 0, d: 0.95, beta1: 0.9 }, 0.05],
  ])('has no persistence, and the half-life of its response to a shock (%j)', (params, within) => {
    const { persistence, halfLife } = figarch().withParams({ omega: 0.1, ...params });
    const [weights, effects] = [weightsOf(params), [1]];
    for (let h = 1; h < 2 * halfLife + 10; h++) {
      let sum = 0;
      for (let i = 0; i < Math.min(h, 1000); i++) sum += weights[i] * effects[h - 1 - i];
      effects.push(sum);
    }
    const at = 1 + Math.floor(halfLife);
    const left = effects[at] + (halfLife % 1) * (effects[at + 1] - effects[at]);
    expect(persistence).toBeNull();
    expect(Math.abs(left / Math.max(...effects.slice(1, 1000)) - 0.5)).toBeLessThan(within / 2);
  });

  it('is geometric at d = 0, and never fades at d = 1', () => {
    expect(figarch().withParams({ omega: 1, phi1: 0.5, d: 0, beta1: 0.2 })).toMatchObject({
      persistence: 0.5,
      halfLife: 1,
    });
    expect(figarch().withParams({ omega: 1, phi1: 0, d: 1, beta1: 0.9 })).toMatchObject({
      persistence: 1,
      halfLife: null,
    });
  });
});

describe('realised GARCH', () => {
  const range = returns.map((value, t) => value * value + 0.3 + 0.2 * Math.sin(t));

  it('takes a measure of 0 as a gap, and says so', () => {
    const [zero, gap] = [0, NaN].map((value) =>
      realizedGarch().fit(returns, { x: { range: range.with(9, value) } }),
    );
    expect(zero.sigma).toEqual(gap.sigma);
    expect(zero.warnings.map(({ code }) => code)).toContain('measure-gaps');
  });

  it.each([
    [range.with(9, -1), /^bad-value.*below 0/],
    [range.map(() => 2), /^no-variation/],
  ])('refuses a measure that is no variance (%#)', (values, pattern) => {
    expect(refusal(() => realizedGarch().fit(returns, { x: { range: values } }))).toMatch(pattern);
  });
});

it.each([
  [aparch, 'alpha1+beta1=0.9', ({ alpha1, beta1 }) => alpha1 + beta1 - 0.9],
  [aparch, 'omega=alpha1', ({ omega, alpha1 }) => omega - alpha1],
  [figarch, 'beta1=d', ({ beta1, d }) => beta1 - d],
  [componentGarch, 'alpha1=phi', ({ alpha1, phi }) => alpha1 - phi],
  [realizedGarch, 'alpha1+beta1=0.9', ({ alpha1, beta1 }) => alpha1 + beta1 - 0.9],
])('obeys a restriction (%#)', (make, restrict, gap) => {
  const x = { range: returns.map((value) => value * value + 0.3) };
  const fit = make({ restrict }).fit(returns, { x });
  expect(gap(fit.params)).toBeCloseTo(0, 9);
  expect(fit).toMatchObject({ converged: true, freeParameters: Object.keys(fit.params).length - 1 });
});

it('ends no lower than the GARCH within it, on short samples', () => {
  for (let from = 0; from < 1400; from += 200) {
    const values = returns.slice(from, from + 200);
    const nested = garch().fit(values).logLikelihood;
    for (const make of [aparch, componentGarch])
      expect(make().fit(values).logLikelihood).toBeGreaterThan(nested - 1e-4);
  }
});

it.each([
  ['aparch', { gamma1: 1 }],
  ['aparch', { delta: 0 }],
  ['aparch', { beta1: 1 }],
  ['figarch', { d: 1.1 }],
  ['figarch', { phi1: 0.4 }],
  ['figarch', { beta1: 0.7 }],
  ['component', { rho: 0.7 }],
  ['component', { phi: 0.7 }],
  ['realized', { lambda: 0 }],
])('refuses %s with %j, as parameters and as fixed values', (name, wrong) => {
  const [make, truth] = TRUTHS[name];
  const params = { ...truth, ...wrong };
  expect(refusal(() => make().withParams(params))).toMatch(/^invalid-option.*must keep to/);
  const x = { range: returns.map(Math.abs) };
  expect(refusal(() => make({ fix: params }).fit(returns, { x }))).toMatch(/^(invalid-option|no-solution)/);
});
