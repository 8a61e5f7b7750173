import type { Params } from '@logvol/core';
import { check, invalidOption } from '@logvol/core/internal/options';

/** Adds up coefficients under new names, and keeps the others as they are. */
function regroup(
  params: Params,
  rules: Readonly<Record<string, readonly (readonly [string, number])[]>>,
): Record<string, number> {
  const result: Record<string, number> = {};
  for (const [name, value] of Object.entries(params)) {
    if (!Number.isFinite(value)) throw invalidOption('params', `needs a finite number for ${name}.`);
    const [, kind = '', lag] = /^([a-z]+)(\d+)$/.exec(name) ?? [];
    if (!Object.hasOwn(rules, kind)) result[name] = value;
    else for (const [to, sign] of rules[kind]) result[to + lag] = (result[to + lag] ?? 0) + sign * value;
  }
  return result;
}

/** (1 − Σβ) τ, by which the ARMA constant exceeds omega. */
function interceptGap(params: Params, elnz2: number): number {
  if (!Number.isFinite(elnz2)) throw invalidOption('elnz2', 'must be a finite number.');
  const betas = Object.entries(params).filter(([name]) => /^beta\d+$/.test(name));
  return elnz2 * betas.reduce((rest, [, beta]) => rest - beta, 1);
}

/**
 * The ARMA form y_t = mu + Σ ar_i y_{t−i} + Σ ma_j u_{t−j} + u_t of y = ln ε²:
 * ar = alpha + beta, ma = −beta and mu = omega + (1 − Σ beta) E ln z². Other coefficients carry over.
 */
export function toArma(params: Params, elnz2: number): Params {
  check.record(params, 'params');
  const { omega, ...slopes } = params;
  if (!Number.isFinite(omega)) throw invalidOption('params', 'needs a finite number for omega.');
  const arma = regroup(slopes, {
    alpha: [['ar', 1]],
    beta: [
      ['ar', 1],
      ['ma', -1],
    ],
  });
  if (
    ['mu', 'ar', 'ma'].some((kind) => Object.keys(slopes).some((name) => name.replace(/\d+$/, '') === kind))
  ) {
    throw invalidOption('params', 'holds parameters of the mean. Pass those of the variance equation alone.');
  }
  return { mu: omega + interceptGap(slopes, elnz2), ...arma };
}

/**
 * The log-GARCH parameters from an ARMA fit to ln ε², the inverse of `toArma`. `mu` is the constant of the
 * equation: where an estimator reports the mean of y instead, multiply that by 1 − Σ ar.
 */
export function fromArma(arma: Params, elnz2: number): Params {
  check.record(arma, 'params');
  const { mu, ...coefficients } = arma;
  if (!Number.isFinite(mu)) throw invalidOption('params', 'needs a finite number for mu.');
  const slopes = regroup(coefficients, {
    ar: [['alpha', 1]],
    ma: [
      ['alpha', 1],
      ['beta', -1],
    ],
  });
  return { omega: mu - interceptGap(slopes, elnz2), ...slopes };
}
