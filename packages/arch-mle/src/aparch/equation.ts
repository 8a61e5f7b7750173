import type { Params, ShockLaw } from '@logvol/core';
import type { Recursion, Tape } from '@logvol/core/internal/process';
import { dominantRoot } from '@logvol/linalg';
import type { ExtendedEquation } from '../extended/extension';
import { byLag, TINY, type Known } from '../linear/family';
import { aparchProperties, asGjr, coefficientMoment, type Powers } from './properties';
import { shockMoment } from './shock-moments';

function bind(
  { alpha, gamma, beta, delta }: Powers,
  kappa: readonly number[],
  tape: Tape,
  constants: Params,
  intercept: (t: number) => number,
): Recursion {
  const [shock, sigma] = ['shock', 'sigma'].map((name) => tape.channel(name));
  const terms = alpha.map((_, i) => tape.channel(`shockTerm${i + 1}`, i + 1));
  const state = tape.channel('power', beta.length);
  const [rise, fall] = [-1, 1].map((sign) => gamma.map((value) => (1 + sign * value) ** delta));
  // The last σ^δ and σ that `sigma` gave, which spare `record` a power.
  const last = Float64Array.of(NaN, NaN);
  return {
    presample(t) {
      for (const values of [state, ...terms]) values[t] = constants.rootMeanSquare ** delta;
    },
    sigma(t) {
      let sum = intercept(t);
      for (let i = 0; i < alpha.length; i++) sum += alpha[i] * terms[i][t - 1 - i];
      for (let j = 0; j < beta.length; j++) sum += beta[j] * state[t - 1 - j];
      last[0] = sum;
      return (last[1] = Math.exp(Math.log(sum) / delta));
    },
    record(t) {
      const value = shock[t];
      state[t] = sigma[t] === last[1] ? last[0] : sigma[t] ** delta;
      const [size, side] = [Math.exp(delta * Math.log(Math.abs(value))), value < 0 ? fall : rise];
      for (let i = 0; i < terms.length; i++)
        terms[i][t] = value === value ? side[i] * size : kappa[i] * state[t];
    },
  };
}

/** At δ = 1 and first order, σ_{h+1} = w_h + c(z) σ_h with w known, so E σ and E σ² follow from E c and E c². */
function expectedOfSigma(powers: Powers, steady: Float64Array, law: ShockLaw): Float64Array {
  const [once, twice] = [1, 2].map((order) => coefficientMoment(powers, law, order));
  let [mean, square] = [steady[0], steady[0] ** 2];
  return steady.map((sigma, h) => {
    if (h === 0) return square;
    const known = sigma - (powers.beta[0] ?? 0) * steady[h - 1];
    [mean, square] = [known + once * mean, known ** 2 + 2 * known * once * mean + twice * square];
    return square;
  });
}

/** E σ^δ has a recursion for every δ, but E σ² only where it is a whole power of σ^δ. */
function expectedVariances(
  known: Known,
  powers: Powers,
  steadyPath: (z: number) => Float64Array,
  law: ShockLaw,
): Float64Array | null {
  const { alpha, beta, delta } = powers;
  if (delta === 2) return known.structure.family.expectedVariances(asGjr(known, powers), steadyPath, law);
  const isFirstOrder = alpha.length === 1 && beta.length <= 1;
  return delta === 1 && isFirstOrder ? expectedOfSigma(powers, steadyPath(TINY), law) : null;
}

export function aparchEquation(known: Known): ExtendedEquation {
  const { params, density } = known;
  const { omega, delta } = params;
  const { alpha, gamma, beta } = byLag(known);
  const kappa = gamma.map(shockMoment(density, delta));
  const phi = Array.from(
    { length: Math.max(alpha.length, beta.length) },
    (_, i) => (alpha[i] ? alpha[i] * kappa[i] : 0) + (beta[i] ?? 0),
  );
  const powers = { alpha, gamma, beta, delta, phi };
  const slack = phi.reduce((rest, value) => rest - value, 1);
  return {
    shown: {
      left: 'σ^delta(t)',
      terms: [
        ...alpha.map((_, i) => ({
          parameter: `alpha${i + 1}`,
          symbol: `(|ε(t−${i + 1})| − gamma${i + 1} ε(t−${i + 1}))^delta`,
        })),
        ...beta.map((_, j) => ({ parameter: `beta${j + 1}`, symbol: `σ^delta(t−${j + 1})` })),
      ],
    },
    persistence: Number.isFinite(slack) ? dominantRoot(phi) : null,
    typicalConstants: () => ({ rootMeanSquare: (slack > 0 ? omega / slack : omega) ** (1 / delta) }),
    expectedVariances: (steadyPath, law) => expectedVariances(known, powers, steadyPath, law),
    properties: (options) => aparchProperties(known, powers, options),
    bind: (...on) => bind(powers, kappa, ...on),
  };
}
