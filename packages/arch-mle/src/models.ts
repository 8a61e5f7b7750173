import type { Model } from '@logvol/core';
import { createModel, termsWith, type Specification } from '@logvol/core/internal';
import { checkParams } from './bounds';
import { familyEquation } from './equation';
import { estimateByLikelihood, settingOf } from './estimate-ml';
import { estimateByLeastSquares } from './estimate-ols';
import { estimateByYuleWalker } from './estimate-yule-walker';
import { EGARCH } from './families/egarch';
import type { Family } from './families/family';
import { GARCH, GJR, GUMBEL_GARCH } from './families/squares';
import {
  resolveOptions,
  type EgarchOptions,
  type GarchOptions,
  type GjrOptions,
  type GumbelGarchOptions,
} from './options';
import { structureOf, type Structure } from './structure';

function nameOf({ family, settings: { arch, garch }, regressors }: Structure): string {
  const orders = family === GARCH && garch === 0 ? `ARCH(${arch})` : `${family.name}(${arch},${garch})`;
  return regressors.length > 0 ? `${orders}-X` : orders;
}

function fallbackOf({ family, settings, regressors }: Structure): Specification['fallback'] {
  const { arch, garch, invertible, fix, bounds, start } = settings;
  const keepsRestrictions = (arch === 1 && garch === 1) || !(fix ?? bounds ?? start);
  if (family !== EGARCH || invertible || regressors.length > 0 || garch === 0 || !keepsRestrictions)
    return undefined;
  return () => ({
    model: modelOf(EGARCH, { ...settings, arch: 1, garch: 1, invertible: true }),
    name: 'the invertible EGARCH(1,1)',
  });
}

function specificationOf(structure: Structure): Specification {
  const { family, settings, mean, density, regressors, terms, start } = structure;
  return {
    id: family.id,
    version: 1,
    name: nameOf(structure),
    options: settings,
    mean,
    zeros: settings.zeros,
    density,
    regressors,
    columns: [],
    start,
    first: start,
    counted: start + (settings.skip ?? 0),
    reach: { ml: 0, ols: structure.reach, 'yule-walker': settings.arch + settings.garch }[settings.method],
    shift: family.shift,
    fallback: fallbackOf(structure),
    parameterNames: (params) => [
      'omega',
      ...[...terms, ...termsWith(regressors, params)].map(({ name }) => name),
    ],
    checkParams: (params) => checkParams(structure, params),
    variance: (params, law) => familyEquation(structure, params, law),
    estimate(sample, options) {
      if (settings.method === 'ols') return estimateByLeastSquares(structure, sample, options);
      if (settings.method === 'yule-walker') return estimateByYuleWalker(structure, sample, options);
      return estimateByLikelihood(settingOf(structure, sample), options);
    },
  };
}

function modelOf<Options extends object>(family: Family, options: Options): Model<Options> {
  return createModel(specificationOf(structureOf(family, resolveOptions(family, options)))) as Model<Options>;
}

/** GARCH(P,Q): σ² is linear in past ε² and its own past. With `garch: 0` it is ARCH(P). */
export function garch(options: GarchOptions = {}): Model<GarchOptions> {
  return modelOf(GARCH, options);
}

/** GJR(P,Q): GARCH in which a fall adds gamma to alpha. */
export function gjr(options: GjrOptions = {}): Model<GjrOptions> {
  return modelOf(GJR, options);
}

/** EGARCH(P,Q): ln σ² is linear in the size and the sign of past z, and in its own past. */
export function egarch(options: EgarchOptions = {}): Model<EgarchOptions> {
  return modelOf(EGARCH, options);
}

/** Gumbel GARCH(P,Q), for skewed series. A fit's `mean` is 0.45 σ, and its `z` holds the Pearson residuals. */
export function gumbelGarch(options: GumbelGarchOptions = {}): Model<GumbelGarchOptions> {
  return modelOf(GUMBEL_GARCH, options);
}
