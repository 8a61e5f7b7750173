import type { Properties, PropertyOptions, ShockLaw } from '@logvol/core';
import type { Unknown } from '@logvol/core/internal/likelihood';
import type { PathLikelihood } from '@logvol/core/internal/model';
import { unknownProperties, type Features } from '@logvol/core/internal/process';
import { byLag, TINY, type Family, type Known, type Setting } from '../linear/family';
import { joinProperties, windowsOf } from '../linear/figures';
import { brokenBound, brokenPositivity, conditionsOf, declare } from './bounds';
import { coefficientsOf } from './coefficients';
import { pilotOf } from './pilot';
import { squaresMoments, varianceAutocovariances } from './squares-moments';
import { squaresStationarity } from './squares-stationarity';
import { squaresStarts } from './starts';

const LONGEST_LAG = 1000;

/** σ² is its path without further shocks plus δ_h = Σ (α_i E z² + γ_i E z² n) E σ²_{h−i} + Σ β_j δ_{h−j}. */
function expectedVariances(
  known: Known,
  steadyPath: (z: number) => Float64Array,
  law: ShockLaw,
): Float64Array {
  const { shift = 0 } = known.structure.family;
  const { alpha, gamma, beta } = byLag(known);
  const square = law.id === 'empirical' ? law.expect((z) => (z + shift) ** 2) : 1 + shift ** 2;
  const gain = alpha.map(
    (value, i) => value * square + (i < gamma.length ? gamma[i] * law.negativeShare() : 0),
  );
  const expected = steadyPath(TINY - shift).map((sigma) => sigma * sigma);
  const added = new Float64Array(expected.length);
  for (let h = 1; h < expected.length; h++) {
    for (let i = 0; i < Math.min(gain.length, h); i++) added[h] += gain[i] * expected[h - 1 - i];
    for (let j = 0; j < Math.min(beta.length, h); j++) added[h] += beta[j] * added[h - 1 - j];
    expected[h] += added[h];
  }
  return expected;
}

function properties(known: Known, options: Required<PropertyOptions>): Properties {
  const { params } = known;
  const coefficients = coefficientsOf(known);
  if (coefficients.phi.length > LONGEST_LAG)
    return unknownProperties(`It is not worked out for lags beyond ${LONGEST_LAG}.`);
  if (windowsOf(known).some(({ name }) => params[name] < 0) || coefficients.alpha.some((value) => value < 0))
    return unknownProperties('A coefficient is negative, so σ² may not stay positive.');
  const all = joinProperties(known, squaresStationarity(coefficients, options), () =>
    squaresMoments(coefficients, options),
  );
  const covariances = all.squaredAcf && varianceAutocovariances(coefficients, options.lags);
  return covariances?.every(Number.isFinite) ? { ...all, varianceAutocovariances: covariances } : all;
}

/**
 * ε² and σ², and for GJR also n ε², with n = 1 where ε < 0. A missing row takes their expectations: `square` σ², and
 * E[z² n] σ². Before the sample ε² is its mean, σ² that mean over `square`, and n is ½.
 */
function squareFeatures(asymmetric: boolean, square: number): Features {
  return {
    log: false,
    moment: asymmetric ? (density) => density.negativeShare() : undefined,
    at: (negativeShare) => [
      { name: 'square', size: 'square', share: square },
      ...(asymmetric
        ? [{ name: 'negativeSquare', size: 'square', rise: 0, share: negativeShare } as const]
        : []),
      { name: 'variance' },
    ],
    presample({ rootMeanSquare }) {
      const mean = rootMeanSquare ** 2;
      return asymmetric ? [mean, mean / 2, mean] : [mean, mean / square];
    },
  };
}

interface Member extends Pick<Family, 'name' | 'density' | 'shift'> {
  /** Whether a fall has a coefficient of its own. */
  readonly asymmetric?: boolean;
  /** What its equation calls a shock; ε by default. */
  readonly letter?: string;
  /** Its faster likelihood of a plain first-order equation, if it has one for this density. */
  tuned?(setting: Setting, unknowns: readonly Unknown[]): PathLikelihood | null;
}

/** σ²_t = omega + Σ (alpha_i + gamma_i n_{t−i}) ε²_{t−i} + Σ beta_j σ²_{t−j}, with all that follows from that form. */
export function squaresFamily({ asymmetric = false, letter = 'ε', tuned, ...own }: Member): Family {
  const square = 1 + (own.shift ?? 0) ** 2;
  return {
    ...own,
    stems: asymmetric ? ['alpha', 'gamma', 'beta'] : ['alpha', 'beta'],
    symbol: (stem, at) =>
      stem === 'beta' ? `σ²${at}` : stem === 'alpha' ? `${letter}²${at}` : `1{ε${at} < 0} ε²${at}`,
    features: squareFeatures(asymmetric, square),
    expected: (stem, density) => (stem === 'alpha' ? square : stem === 'gamma' ? density.negativeShare() : 1),
    search(setting) {
      const { structure, mean, columns, typical, isPlain } = setting;
      return {
        declared: declare(structure, columns, mean.unit ** 2, typical),
        starts: (arch, garch) => squaresStarts(setting, arch, garch),
        conditions: conditionsOf(structure),
        brokenCondition: (params) => brokenPositivity(columns, typical, params),
        kinked: mean.shocks.size > 0 && structure.density.smooth === false,
        pilot: () =>
          own.shift || (isPlain && tuned && ['normal', 't'].includes(structure.density.id))
            ? null
            : pilotOf(setting),
        tuned: (unknowns) => (isPlain && tuned ? tuned(setting, unknowns) : null),
      };
    },
    brokenBound,
    expectedVariances,
    properties,
  };
}
