import type { Params } from '@logvol/core';
import {
  bindTerms,
  FeatureRecursion,
  firstFiveSigma,
  rootMeanSquare,
  termsWith,
  type VarianceEquation,
} from '@logvol/core/internal/process';
import type { Density } from '@logvol/distributions';
import { dominantRoot } from '@logvol/linalg';
import type { Structure } from './family';

/** φ_i in E s_t = omega + Σ φ_i E s_{t−i}. An `eqwma` term gives each of its K lags a K-th. */
function feedbackOf(
  { family, terms, settings, reach }: Structure,
  params: Params,
  density: Density,
): number[] {
  const phi = new Array<number>(reach).fill(0);
  for (const { name, stem, lag } of terms) phi[lag - 1] += params[name] * family.expected(stem, density);
  for (const window of settings.eqwma ?? []) {
    for (let i = 0; i < window; i++)
      phi[i] += (params[`eqwma${window}`] * (family.expected('alpha', density) || 1)) / window;
  }
  return phi;
}

/** What the recursion starts from. */
export function presampleOf(
  { settings }: Structure,
  shocks: Float64Array,
  unit = rootMeanSquare(shocks),
): Params {
  return {
    rootMeanSquare: unit,
    ...(settings.presample === 'first5' && { firstSigma: firstFiveSigma(shocks) }),
  };
}

export function familyEquation(structure: Structure, params: Params, density: Density): VarianceEquation {
  const { family, terms, reach } = structure;
  const { log } = family.features;
  const regressors = termsWith(structure.regressors, params);
  const phi = feedbackOf(structure, params, density);
  const persistence = dominantRoot(phi);
  const known = { structure, params, density, feedback: phi };
  const { omega } = params;
  return {
    lags: reach,
    equation: {
      left: log ? 'ln σ²(t)' : 'σ²(t)',
      terms: [
        { parameter: 'omega', symbol: '' },
        ...terms.map(({ name, stem, lag }) => ({
          parameter: name,
          symbol: family.symbol(stem, `(t−${lag})`),
        })),
        ...regressors.map(({ name, symbol }) => ({ parameter: name, symbol })),
      ],
    },
    persistence,
    sampleConstants: (shocks) => presampleOf(structure, shocks),
    typicalConstants() {
      const state = persistence < 1 ? omega / phi.reduce((rest, value) => rest - value, 1) : omega;
      return {
        rootMeanSquare: log ? Math.exp(state / 2) : Math.sqrt(state * family.expected('alpha', density)),
      };
    },
    expectedVariances: (steadyPath, law) => family.expectedVariances(known, steadyPath, law),
    properties: (options) => family.properties(known, options),
    bind(tape, constants) {
      const others = regressors.length > 0 ? bindTerms(regressors, params, tape, constants) : undefined;
      return new FeatureRecursion(family.features, terms, { params, constants, density }, tape, others);
    },
  };
}
