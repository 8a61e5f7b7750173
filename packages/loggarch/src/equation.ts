import type { Equation, Params } from '@logvol/core';
import {
  bindTerms,
  termsWith,
  type Recursion,
  type Tape,
  type VarianceEquation,
} from '@logvol/core/internal/process';
import type { Density } from '@logvol/distributions';
import { dominantRoot } from '@logvol/linalg';
import { logSquare, presampleConstants } from './presample';
import { expectedVariances } from './expected-variances';
import { withKalman } from './kalman/recursion';
import { bindNonlinear } from './nonlinear';
import { logGarchProperties } from './properties/properties';
import { LAG_KINDS, type LagKind, type Structure } from './structure';
import { logGarchLanes } from './lanes';

function show({ settings: { power, g }, notation, lags, regressors }: Structure, params: Params): Equation {
  const [sigma, shock] =
    power === 2
      ? [`ln ${notation.variance}`, `ln ${notation.square}`]
      : power === 1
        ? ['ln σ', 'ln |ε|']
        : [`ln σ^${power}`, `ln |ε|^${power}`];
  const symbol = (kind: LagKind, lag: number): string => {
    const fall = `1{${notation.signed}(t−${lag}) < 0}`;
    const size = `${kind === 'beta' ? sigma : shock}(t−${lag})`;
    return kind === 'sign' ? fall : kind === 'gamma' ? `${fall} ${size}` : size;
  };
  return {
    left: `${sigma}(t)`,
    terms: [
      { parameter: 'omega', symbol: '' },
      ...LAG_KINDS.flatMap((kind) =>
        lags[kind].map((lag) => ({ parameter: `${kind}${lag}`, symbol: symbol(kind, lag) })),
      ),
      ...termsWith(regressors, params).map((term) => ({ parameter: term.name, symbol: term.symbol })),
      ...(g ? [{ symbol: `${power === 2 ? '' : `${power / 2} `}g(${g.columns.join(', ')})` }] : []),
    ],
  };
}

/**
 * ln σ²_t = omega + Σ alpha_i y_{t−i} + Σ beta_j ln σ²_{t−j} + Σ (sign_i + gamma_i y_{t−i}) n_{t−i} + g(λ, x_t)
 *
 * with y = ln ε² and n = 1 where ε < 0. A missing row has y = ln σ² + E ln z² and n = ½. Under `ols` its y
 * is the mean of the observed y instead. A zero, which only the policy `indicator` lets through, has y = 0.
 */
function bind(structure: Structure, params: Params, tape: Tape, constants: Params): Recursion {
  const { lags, regressors, settings } = structure;
  const { elnz2, meanLogSquare } = constants;
  const presampleLogSquare = tape.isOpening ? constants.presampleLogSquare : undefined;
  const toSquare = 2 / settings.power;
  const shock = tape.channel('shock');
  const sigma = tape.channel('sigma');
  const y = tape.channel('logSquare', Math.max(0, ...lags.alpha, ...lags.gamma));
  const logVariance = tape.channel('logVariance', Math.max(0, ...lags.beta));
  const n = tape.channel('negative', Math.max(0, ...lags.sign, ...lags.gamma));
  const [alpha, beta, gamma, sign] = LAG_KINDS.map((kind) =>
    lags[kind].map((lag) => params[`${kind}${lag}`]),
  );
  const { alpha: alphaLags, beta: betaLags, gamma: gammaLags, sign: signLags } = lags;
  const linear = bindTerms(termsWith(regressors, params), params, tape, constants);
  const nonlinear = settings.g && bindNonlinear(settings.g, params, tape);
  const { omega } = params;
  const isOls = settings.method === 'ols';
  const opening = tape.lead + (tape.isOpening && !isOls ? structure.first : 0);
  const recursion: Recursion = {
    presample(t) {
      y[t] = presampleLogSquare ?? meanLogSquare;
      logVariance[t] =
        settings.method === 'qml'
          ? (presampleLogSquare ?? logSquare(constants.rootMeanSquare))
          : y[t] - elnz2;
      n[t] = 0.5;
    },
    sigma(t) {
      let level = omega + linear(t);
      for (let i = 0; i < sign.length; i++) level += sign[i] * n[t - signLags[i]];
      let sum = toSquare * level + (nonlinear ? nonlinear(t) : 0);
      for (let i = 0; i < alpha.length; i++) sum += alpha[i] * y[t - alphaLags[i]];
      for (let j = 0; j < beta.length; j++) sum += beta[j] * logVariance[t - betaLags[j]];
      for (let i = 0; i < gamma.length; i++) sum += gamma[i] * n[t - gammaLags[i]] * y[t - gammaLags[i]];
      return Math.exp(sum / 2);
    },
    record(t) {
      const missing = Number.isNaN(shock[t]);
      logVariance[t] = logSquare(sigma[t]);
      const filled = isOls ? meanLogSquare : logVariance[t] + elnz2;
      y[t] = missing ? filled : shock[t] === 0 ? 0 : logSquare(shock[t]);
      n[t] = missing ? 0.5 : shock[t] < 0 ? 1 : 0;
      if (t >= opening) return;
      // Under the presample `first`, a row that only feeds lags has f = y.
      if (missing) y[t] = meanLogSquare;
      logVariance[t] = y[t] - elnz2;
      n[t] = 0.5;
    },
  };
  if (settings.zeros === 'exact') return withKalman(structure, params, tape, elnz2, recursion);
  if (nonlinear || sign.length + gamma.length > 0 || regressors.some(({ source }) => source !== 'dates'))
    return recursion;
  recursion.lanes = (from, paths) =>
    logGarchLanes(
      (t) => toSquare * (omega + linear(t)),
      [
        { values: y, lags: alphaLags, coefficients: alpha },
        { values: logVariance, lags: betaLags, coefficients: beta },
      ],
      (value, own) => (value === 0 ? 0 : isOls ? meanLogSquare : logSquare(own) + elnz2),
      from,
      paths,
    );
  return recursion;
}

/**
 * How much of a rise in ln σ² comes back at each lag: φ_i = alpha_i + beta_i + gamma_i / 2, with half the shocks
 * negative. An `eqwma` term passes a common rise in its window on in full, so each of its K lags gets a K-th.
 */
function feedbackOf({ lags, settings }: Structure, params: Params): number[] {
  const { power } = settings;
  const eqwma = (settings.eqwma ?? []).filter((window) => Object.hasOwn(params, `eqwma${window}`));
  const phi = new Array<number>(Math.max(0, ...lags.alpha, ...lags.beta, ...lags.gamma, ...eqwma)).fill(0);
  for (const kind of ['alpha', 'beta', 'gamma'] as const) {
    for (const lag of lags[kind]) phi[lag - 1] += params[`${kind}${lag}`] / (kind === 'gamma' ? 2 : 1);
  }
  for (const window of eqwma) {
    for (let i = 0; i < window; i++) phi[i] += ((2 / power) * params[`eqwma${window}`]) / window;
  }
  return phi;
}

export function logGarchEquation(structure: Structure, params: Params, density: Density): VarianceEquation {
  const { lags, reach, settings } = structure;
  const sum = (kind: LagKind): number =>
    lags[kind].reduce((total, lag) => total + params[`${kind}${lag}`], 0);
  const phi = feedbackOf(structure, params);
  const persistence = dominantRoot(phi);
  return {
    lags: Math.max(reach, Number(settings.zeros === 'exact')),
    equation: show(structure, params),
    persistence,
    sampleConstants: (shocks) => ({
      ...presampleConstants(settings, shocks),
      elnz2: density.meanLogSquare(),
    }),
    typicalConstants() {
      const elnz2 = density.meanLogSquare();
      const slope = sum('alpha') + sum('gamma') / 2;
      const level = (2 / settings.power) * (params.omega + sum('sign') / 2) + slope * elnz2;
      const logVariance = persistence < 1 ? level / phi.reduce((rest, value) => rest - value, 1) : 0;
      return { rootMeanSquare: Math.exp(logVariance / 2), meanLogSquare: logVariance + elnz2, elnz2 };
    },
    expectedVariances: (...ahead) => expectedVariances(structure, params, phi, ...ahead),
    properties: (options) => logGarchProperties(structure, params, density, options),
    bind: (tape, constants) => bind(structure, params, tape, constants),
  };
}
