import type { Properties, PropertyOptions } from '@logvol/core';
import { total } from '@logvol/linalg/internal';
import type { ExtendedEquation } from '../extended/extension';
import { expectedOfSquares } from '../extended/linear-in-squares';
import type { Known } from '../linear/family';
import { joinProperties, withoutVariance } from '../linear/figures';
import { squaresMoments } from '../squares/squares-moments';
import { squaresStationarity } from '../squares/squares-stationarity';
import { FigarchRecursion } from './recursion';
import { halfLifeOf, LAGS, weightsOf } from './weights';

/** What the weights must leave of 1 for rounding not to decide the variance. */
const LEAST_SLACK = 1e-9;

/** At d = 0 it is a GARCH(1,1), and at d = 1 an integrated one. Between them the uncut weights add up to 1. */
function properties(known: Known, slack: number, options: Required<PropertyOptions>): Properties {
  const { params, density } = known;
  const { omega, phi1, d, beta1 } = params;
  if (d === 0 || d === 1) {
    const phi = Math.max(phi1, d);
    const garch = { omega, alpha: [phi - beta1], gamma: [0], beta: [beta1], phi: [phi], shift: 0, density };
    return joinProperties(known, squaresStationarity(garch, options), () => squaresMoments(garch, options));
  }
  const stationarity = {
    lyapunov: { reason: 'Shocks fade by a power of the lag, and not at an exponential rate.' },
    strictlyStationary: true,
  };
  const reason =
    'The variance is infinite for d > 0. Only the cut after 1,000 lags keeps simulations at a finite one.';
  const found = joinProperties(known, stationarity, () => withoutVariance(false, { reason }));
  const hasLevel = found.secondOrderStationary === false && slack > LEAST_SLACK;
  return {
    ...found,
    details: {
      decayExponent: d - 1,
      weightSum: 1 - slack,
      ...(hasLevel && { truncatedVariance: omega / (1 - beta1) / slack }),
    },
  };
}

export function figarchEquation(known: Known): ExtendedEquation {
  const { params } = known;
  const { omega, phi1, d, beta1 } = params;
  const weights = weightsOf(params);
  const slack = 1 - total(weights);
  const isGeometric = d === 0 || d === 1;
  return {
    shown: { left: 'w(t)', terms: [] },
    further: [
      {
        left: 'σ²(t)',
        terms: [
          { symbol: 'w(t) / (1 − beta1)' },
          { symbol: `Σ λ(i; phi1, d, beta1) ε²(t−i), i = 1…${LAGS}` },
        ],
      },
    ],
    persistence: isGeometric ? Math.max(phi1, d) : null,
    halfLife: () => (isGeometric || slack < LEAST_SLACK ? undefined : halfLifeOf(params, weights)),
    typicalConstants: () => ({ rootMeanSquare: Math.sqrt(omega / (1 - beta1) / Math.max(slack, 0.01)) }),
    expectedVariances: expectedOfSquares,
    properties: (options) => properties(known, slack, options),
    bind: (...on) => new FigarchRecursion(weights, 1 / (1 - beta1), ...on),
  };
}
