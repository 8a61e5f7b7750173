import type { TypedModel } from '@logvol/core';
import { methodOption } from '@logvol/core/internal/likelihood';
import { modelFactory } from '@logvol/core/internal/model';
import { invalidOption, named, say } from '@logvol/core/internal/options';
import { meanEquation, regressorOptions } from '@logvol/core/internal/process';
import { gumbel } from '@logvol/distributions';
import { familyOptions, type FamilyOptions, type Settings } from '../linear/family';
import { linearEquation } from '../linear/linear-equation';
import { structureOf } from '../linear/structure';
import { estimateByYuleWalker } from '../squares/estimate-yule-walker';
import { squaresFamily } from '../squares/family';

export interface GumbelGarchOptions extends Omit<FamilyOptions, 'dist'> {
  readonly method?: 'ml' | 'yule-walker';
}

/**
 * GARCH in the raw X, which is Gumbel with mode 0 and variance σ² (Mohammadpour and Ziaeenejad). Its mean is σ times
 * Euler's constant times √6 / π.
 */
const GUMBEL_GARCH = squaresFamily({
  name: 'Gumbel GARCH',
  letter: 'X',
  density: gumbel,
  shift: (0.5772156649015329 * Math.sqrt(6)) / Math.PI,
});

function checkYuleWalker(settings: Settings): void {
  const { arch, garch, covariance } = settings;
  const foreign = [
    'skip',
    'restrict',
    'fix',
    'bounds',
    'start',
    'optimizer',
    ...Object.keys(regressorOptions),
  ];
  const given = foreign.find((name) => name in settings);
  if (given !== undefined)
    throw invalidOption(given, 'does not apply to Yule-Walker, which solves for moments. Leave it out.');
  if (arch < Math.max(garch, 1))
    throw invalidOption('arch', say`must be at least 1, and at least ${named('garch')}, for Yule-Walker.`);
  if (covariance !== 'hac')
    throw invalidOption('covariance', 'must be hac for Yule-Walker, whose moments are autocorrelated.');
  if (meanEquation(settings).kind !== 'zero')
    throw invalidOption('mean', say`must be zero for Yule-Walker. Use ${named('method', 'ml')}.`);
}

const make = modelFactory<GumbelGarchOptions, Settings & Pick<GumbelGarchOptions, 'method'>>({
  id: 'gumbel-garch',
  version: 1,
  name: 'Gumbel GARCH',
  description: 'GARCH for a skewed series, with Gumbel innovations',
  options: {
    ...familyOptions,
    method: methodOption({ ml: 'Maximum likelihood', 'yule-walker': 'Yule-Walker' }, 'ml'),
  },
  without: ['dist'],
  defaults: ({ method }) => (method === 'yule-walker' ? { covariance: 'hac' } : {}),
  equation(settings) {
    if (settings.method === 'yule-walker') checkYuleWalker(settings);
    const structure = structureOf(GUMBEL_GARCH, settings);
    if (settings.method === 'ml') return linearEquation(structure);
    return {
      ...linearEquation(structure),
      reach: settings.arch + settings.garch,
      criterion: { kind: 'moments', maximized: false, meanFirst: true },
      estimate: (sample, options) => estimateByYuleWalker(structure, sample, options),
    };
  },
});

/** Gumbel GARCH(P,Q), for skewed series. A fit's `mean` is 0.45 σ, and its `z` holds the Pearson residuals. */
export function gumbelGarch(
  options: GumbelGarchOptions = {},
): TypedModel<GumbelGarchOptions, 'omega' | 'alpha1' | 'beta1'> {
  return make(options);
}
