import { defineModel, garch, logGarch } from '../../src';

const omega = { name: 'omega', start: ({ variance }) => 0.05 * variance, lower: 0 };
const alpha1 = { name: 'alpha1', start: 0.05, lower: 0 };
const beta1 = { name: 'beta1', start: 0.85, lower: 0, upper: 0.9999 };
const garchStep = (p, past) => p.omega + p.alpha1 * past.residual(1) ** 2 + p.beta1 * past.variance(1);

/** m = σ² exp(0.4 u − 0.08), whose mean is σ². */
export const measured = defineModel({
  id: 'measured',
  version: 1,
  parameters: [omega, { ...alpha1, start: 0.3 }, { ...beta1, start: 0.6 }],
  observed: {
    column: 'measure',
    value: (_, sigma, _z, u) => sigma ** 2 * Math.exp(0.4 * u - 0.08),
    innovation: (_, sigma, _z, m) => (Math.log(m / sigma ** 2) + 0.08) / 0.4,
    expected: (_, sigma) => sigma ** 2,
  },
  step: (p, past) => p.omega + p.alpha1 * past.observed(1) + p.beta1 * past.variance(1),
});

export const twoStates = defineModel({
  id: 'two-states',
  version: 1,
  parameters: [omega, { ...alpha1, upper: 0.15 }],
  states: {
    level: {
      start: (_, { variance }) => variance,
      next: (p, past) => p.omega + 0.93 * past.state('level', 1) + 0.03 * past.residual(1) ** 2,
    },
    swing: {
      start: () => 0,
      next: (p, past) => 0.6 * past.state('swing', 1) + p.alpha1 * past.residual(1) ** 2,
    },
  },
  step: (_, past) => past.state('level', 0) + past.state('swing', 0),
});

const weights = Array.from({ length: 1000 }, (_, i) => (i + 1) ** -1.5 / 2.55);

export const longMemory = defineModel({
  id: 'long-memory',
  version: 1,
  lags: 1000,
  parameters: [{ name: 'weight', start: 0.5, lower: 0, upper: 0.999 }],
  step({ weight }, past) {
    let sum = 0;
    for (let i = 0; i < weights.length; i++) sum += weights[i] * past.residual(i + 1) ** 2;
    return weight * sum + (1 - weight) * past.variance(1000);
  },
});

export const inMean = defineModel({
  id: 'in-mean',
  version: 1,
  parameters: [omega, alpha1, beta1, { name: 'kappa', start: 0.1 }],
  step: garchStep,
  inMean: ({ kappa }, sigma) => kappa * sigma,
});

/** It has an option of its own, and no parameters. */
export const smoothed = defineModel({
  id: 'smoothed',
  version: 1,
  options: {
    memory: {
      type: 'number',
      label: 'Memory',
      help: 'the weight of the past',
      min: 0,
      max: 1,
      default: 0.94,
    },
  },
  equation: ({ memory }) => ({
    parameters: [],
    step: (_, past) => memory * past.variance(1) + (1 - memory) * past.residual(1) ** 2,
  }),
});

export const members = { level: garch({ ar: 1 }), log: logGarch({ method: 'ols', eqwma: 10 }) };

export const mixed = defineModel({
  id: 'mixed',
  version: 1,
  parameters: [],
  members,
  step: (_, past) => 0.75 * past.member('level').sigma ** 2 + 0.25 * past.member('log').sigma ** 2,
  inMean: (_, _sigma, past) => 0.75 * past.member('level').mean,
  shocks: 'empirical',
});
