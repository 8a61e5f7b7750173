import type { Params, Properties, PropertyOptions } from '@logvol/core';
import type { Recursion, Tape } from '@logvol/core/internal/process';
import type { ExtendedEquation } from '../extended/extension';
import { expectedOfSquares } from '../extended/linear-in-squares';
import type { Known } from '../linear/family';
import { joinProperties } from '../linear/figures';
import { squaresMoments } from '../squares/squares-moments';

function bind(
  { alpha1, beta1, rho, phi }: Params,
  tape: Tape,
  constants: Params,
  intercept: (t: number) => number,
): Recursion {
  const [shock, sigma] = ['shock', 'sigma'].map((name) => tape.channel(name));
  const [level, variance, square] = ['longRun', 'variance', 'square'].map((name) => tape.channel(name, 1));
  const levelAt = (t: number): number =>
    intercept(t) + rho * level[t - 1] + phi * (square[t - 1] - variance[t - 1]);
  return {
    presample(t) {
      level[t] = variance[t] = square[t] = constants.rootMeanSquare ** 2;
    },
    sigma: (t) =>
      Math.sqrt(
        levelAt(t) + alpha1 * (square[t - 1] - level[t - 1]) + beta1 * (variance[t - 1] - level[t - 1]),
      ),
    record(t) {
      level[t] = levelAt(t);
      variance[t] = sigma[t] * sigma[t];
      square[t] = shock[t] === shock[t] ? shock[t] * shock[t] : variance[t];
    },
  };
}

/** The model is a GARCH(2,2) whose autoregressive roots are rho and alpha1 + beta1, and has that model's moments. */
function properties(known: Known, options: Required<PropertyOptions>): Properties {
  const { params, density } = known;
  const { omega, alpha1, beta1, rho, phi: push } = params;
  const short = alpha1 + beta1;
  const alpha = [push + alpha1, -(push * short + alpha1 * rho)];
  const phi = [rho + short, -rho * short];
  const beta = phi.map((value, i) => value - alpha[i]);
  const stationarity = {
    lyapunov: { reason: 'It is not worked out: rho < 1 makes the process stationary.' },
    strictlyStationary: true,
  };
  const found = joinProperties(known, stationarity, () =>
    squaresMoments(
      { omega: (1 - short) * omega, alpha, gamma: [0, 0], beta, phi, shift: 0, density },
      options,
    ),
  );
  return { ...found, details: { shortRunPersistence: short } };
}

export function componentEquation(known: Known): ExtendedEquation {
  const { params } = known;
  const { omega, alpha1, beta1, rho, phi } = params;
  return {
    shown: {
      left: 'q(t)',
      terms: [
        { parameter: 'rho', symbol: 'q(t−1)' },
        { parameter: 'phi', symbol: '(ε²(t−1) − σ²(t−1))' },
      ],
    },
    further: [
      {
        left: 'σ²(t)',
        terms: [
          { symbol: 'q(t)' },
          { parameter: 'alpha1', symbol: '(ε²(t−1) − q(t−1))' },
          { parameter: 'beta1', symbol: '(σ²(t−1) − q(t−1))' },
        ],
      },
    ],
    // Without phi no shock reaches the long-run component.
    persistence: phi === 0 ? alpha1 + beta1 : rho,
    typicalConstants: () => ({ rootMeanSquare: Math.sqrt(omega / (1 - rho)) }),
    expectedVariances: expectedOfSquares,
    properties: (options) => properties(known, options),
    bind: (...on) => bind(params, ...on),
  };
}
