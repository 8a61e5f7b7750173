import type { Model, Params, TypedModel } from '@logvol/core';
import {
  methodOption,
  stabilityConditions,
  STABLE,
  thetaOf,
  unknownsOf,
} from '@logvol/core/internal/likelihood';
import { modelFactory } from '@logvol/core/internal/model';
import { invalidOption, option, upTo } from '@logvol/core/internal/options';
import { regressorTerms, rootMeanSquare, type Features } from '@logvol/core/internal/process';
import { normal } from '@logvol/distributions';
import { expectedVariances } from '../egarch/expected-variances';
import {
  invertibilityConditions,
  invertibilityIndex,
  invertibilityWarnings,
  isInvertible,
} from '../egarch/invertibility';
import { egarchProperties } from '../egarch/moments';
import { NormalEgarchLikelihood } from '../egarch/normal-egarch';
import {
  familyOptions,
  type Family,
  type FamilyOptions,
  type Setting,
  type Settings,
} from '../linear/family';
import { linearEquation } from '../linear/linear-equation';
import { startWith } from '../linear/starts';
import { structureOf } from '../linear/structure';
import { squaresFamily } from '../squares/family';
import { pilotOf } from '../squares/pilot';

export interface EgarchOptions extends FamilyOptions {
  readonly method?: 'ml';
  /** Imposes a sufficient condition for invertibility, on EGARCH(1,1) without variance regressors. */
  readonly invertible?: boolean;
}

type EgarchSettings = Settings & Pick<EgarchOptions, 'invertible'>;

/** |z| − E|z|, z and ln σ². The first two are 0 on a missing row and before the sample. */
const features: Features = {
  log: true,
  moment: (density) => density.absoluteMoment(1),
  at: (meanSize) => [
    { name: 'size', size: 'standardized', offset: -meanSize },
    { name: 'z', size: 'standardized', fall: -1 },
    { name: 'logVariance' },
  ],
  presample: ({ rootMeanSquare }) => [0, 0, 2 * Math.log(rootMeanSquare)],
};

/** (alpha1, beta1) */
const STARTS = [
  [0.12, 0.975],
  [0.05, 0.995],
  [0.25, 0.85],
  [0.3, 0.3],
];

/** GARCH(1,1) costs one step of this search, and tells how persistent σ is. The factors are those seen in daily returns. */
function pilot(setting: Setting): Params | null {
  const { structure, mean } = setting;
  const found = pilotOf({
    ...setting,
    structure: {
      ...structure,
      family: squaresFamily({ name: 'GARCH' }),
      density: normal,
      terms: structure.terms.filter(({ stem }) => stem !== 'gamma'),
    },
  });
  if (found === null) return null;
  const beta1 = 1 - Math.min(0.5, Math.max(0.005, 1.5 * (1 - found.alpha1 - found.beta1)));
  return { omega: (1 - beta1) * Math.log(mean.unit ** 2), alpha1: 0.45 * Math.sqrt(found.alpha1), beta1 };
}

function search(setting: Setting): ReturnType<Family['search']> {
  const { structure, mean, columns, isPlain } = setting;
  const { terms, density } = structure;
  const { arch, garch, dist, invertible }: EgarchSettings = structure.settings;
  const meanUnknowns = unknownsOf(mean.declared, {});
  const shocksAt = (params: Params): Float64Array => mean.shocks.at(thetaOf(meanUnknowns, params));
  const index = (params: Params): number => invertibilityIndex(params, density, shocksAt(params));
  const startAt = (p: number, q: number, alphas: readonly number[], beta?: number): Params =>
    startWith(
      structure,
      { arch: p, garch: q },
      alphas,
      beta,
      (sum) => (1 - sum('beta')) * Math.log(mean.unit ** 2),
    );
  return {
    declared: [
      { name: 'omega' },
      ...terms.map(({ name, stem }) => ({
        name,
        ...(stem === 'beta' && garch === 1 && { lower: -STABLE, upper: STABLE }),
      })),
      ...columns.map(({ name, values }) => ({ name, scale: 1 / rootMeanSquare(values) })),
    ],
    starts: (p, q) =>
      q > 0
        ? STARTS.map(([alpha, beta]) => startAt(p, q, [alpha], beta))
        : [
            startAt(
              p,
              q,
              upTo(p).map(() => 0.2),
            ),
          ],
    pilot: () => pilot(setting),
    conditions: [
      ...stabilityConditions('beta', upTo(garch)),
      ...(invertible ? invertibilityConditions(index) : []),
    ],
    kinked: invertible || mean.shocks.size > 0,
    tuned: () =>
      isPlain && dist === 'normal' ? new NormalEgarchLikelihood(mean.residuals, mean.unit ** 2) : null,
    conclude({ params, theta }, likelihood) {
      if (arch !== 1 || garch !== 1 || columns.length > 0)
        return { details: { invertibilityIndex: null, invertible: null } };
      const reached = index(params);
      return {
        details: { invertibilityIndex: reached, invertible: isInvertible(params, reached) },
        warnings: invertibilityWarnings(
          params,
          () => shocksAt(params),
          () => likelihood.sigma(theta),
        ),
      };
    },
  };
}

/** ln σ²_t = omega + Σ alpha_i (|z_{t−i}| − E|z|) + Σ gamma_i z_{t−i} + Σ beta_j ln σ²_{t−j} (Nelson 1991) */
const EGARCH: Family = {
  name: 'EGARCH',
  stems: ['alpha', 'gamma', 'beta'],
  symbol: (stem, at) => (stem === 'beta' ? `ln σ²${at}` : stem === 'alpha' ? `(|z${at}| − E|z|)` : `z${at}`),
  features,
  expected: (stem) => (stem === 'beta' ? 1 : 0),
  search,
  expectedVariances,
  properties: egarchProperties,
};

const make = modelFactory<EgarchOptions, EgarchSettings>({
  id: 'egarch',
  version: 1,
  name: 'EGARCH',
  description: 'the log of the variance follows the size and the sign of past shocks',
  example: {
    omega: { about: 'level', value: 0, min: -0.5, max: 0.5 },
    alpha1: { about: 'last shock', value: 0.2, min: 0, max: 0.5 },
    gamma1: { about: 'its sign', value: -0.1, min: -0.3, max: 0.3 },
    beta1: { about: 'last variance', value: 0.9, min: 0, max: 0.99 },
  },
  options: {
    ...familyOptions,
    method: methodOption({ ml: 'Maximum likelihood' }, 'ml'),
    invertible: option.flag({
      group: 'Estimation',
      advanced: true,
      label: 'Invertible',
      help: 'impose the sufficient condition for invertibility',
    }),
  },
  equation(settings) {
    const { arch, garch, invertible, fix, bounds, start } = settings;
    const [isFirstOrder, hasTerms] = [arch === 1 && garch === 1, regressorTerms(settings).length > 0];
    if (invertible && (!isFirstOrder || hasTerms))
      throw invalidOption(
        'invertible',
        'is known only for EGARCH(1,1) without variance regressors. Leave it out.',
      );
    const hasFallback = !invertible && !hasTerms && garch > 0 && (isFirstOrder || !(fix ?? bounds ?? start));
    const fallback = (): { model: Model; name: string } => ({
      model: egarch({ ...settings, arch: 1, garch: 1, invertible: true }),
      name: 'the invertible EGARCH(1,1)',
    });
    return { ...linearEquation(structureOf(EGARCH, settings)), ...(hasFallback && { fallback }) };
  },
});

/** EGARCH(P,Q): ln σ² is linear in the size and the sign of past z, and in its own past. */
export function egarch(
  options: EgarchOptions = {},
): TypedModel<EgarchOptions, 'omega' | 'alpha1' | 'gamma1' | 'beta1'> {
  return make(options);
}
