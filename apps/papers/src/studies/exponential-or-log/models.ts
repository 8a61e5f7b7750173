import { egarch, logGarch, type Fit, type Model, type Params } from '@logvol/toolkit';

/** One of the paper's models, with the way between its coefficients and logvol's parameters. */
export interface Rival {
  readonly name: string;
  readonly model: Model;
  /** Each coefficient as a weighted sum of the parameters, in the order of the paper's columns. */
  readonly coefficients: Readonly<Record<string, Params>>;
  paramsOf(coefficients: readonly number[]): Params;
}

const MEAN_ABSOLUTE_Z = Math.sqrt(2 / Math.PI);
const CONVENTIONS = { presample: 'first5', skip: 10, covariance: 'kurtosis' } as const;

export const log: Rival = {
  name: 'Log-GARCH',
  model: logGarch({ ...CONVENTIONS, method: 'qml', asymmetry: 'slope' }),
  coefficients: { ω: { omega: 1 }, 'α₊': { alpha1: 1 }, 'α₋': { alpha1: 1, gamma1: 1 }, β: { beta1: 1 } },
  paramsOf: ([omega, plus, minus, beta1]) => ({ omega, alpha1: plus, gamma1: minus - plus, beta1 }),
};

/** The paper does not centre |z|, so its ω is omega − alpha1 E|z|. */
export const exponential: Rival = {
  name: 'EGARCH',
  model: egarch({ ...CONVENTIONS, invertible: true }),
  coefficients: {
    ω: { omega: 1, alpha1: -MEAN_ABSOLUTE_Z },
    γ: { gamma1: 1 },
    δ: { alpha1: 1 },
    β: { beta1: 1 },
  },
  paramsOf: ([w, gamma1, alpha1, beta1]) => ({ omega: w + alpha1 * MEAN_ABSOLUTE_Z, alpha1, gamma1, beta1 }),
};

const weigh = (weights: Params, valueOf: (name: string) => number): number =>
  Object.entries(weights).reduce((sum, [name, weight]) => sum + weight * valueOf(name), 0);

export function estimatesOf({ coefficients }: Rival, { params }: Fit): number[] {
  return Object.values(coefficients).map((weights) => weigh(weights, (name) => params[name]));
}

/** √(wᵀ V w) for the weights w of each coefficient; `null` if it holds a parameter without a standard error. */
export function errorsOf({ coefficients }: Rival, { covariance }: Fit): (number | null)[] {
  return Object.values(coefficients).map((weights) => {
    if (covariance === null || Object.keys(weights).some((name) => !covariance.names.includes(name)))
      return null;
    const { names, matrix } = covariance;
    return Math.sqrt(
      weigh(weights, (a) => weigh(weights, (b) => matrix[names.indexOf(a)][names.indexOf(b)])),
    );
  });
}

/** The paper's Log-Lik, −mean(ε²/σ² + ln σ²). */
export const logLikOf = (fit: Fit): number => (2 * fit.logLikelihood) / fit.data.used + Math.log(2 * Math.PI);

/** Log-Lik of EGARCH at given coefficients. */
export function logLikAt(coefficients: readonly number[], returns: Float64Array): number {
  const fix = exponential.paramsOf(coefficients);
  return logLikOf(egarch({ ...CONVENTIONS, fix }).fit(returns, { standardErrors: false }));
}
