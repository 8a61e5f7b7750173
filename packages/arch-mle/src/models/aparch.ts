import type { Params, TypedModel } from '@logvol/core';
import { recursionOptions } from '@logvol/core/internal/likelihood';
import { modelFactory } from '@logvol/core/internal/model';
import { invalidOption, upTo } from '@logvol/core/internal/options';
import { aparchEquation } from '../aparch/equation';
import { aparchMover } from '../aparch/move';
import { aparchSearch } from '../aparch/search';
import {
  extendedEquation,
  firstBroken,
  garchStructure,
  interceptOptions,
  type Extension,
  type ExtensionOptions,
} from '../extended/extension';
import { holdingIdle } from '../extended/idle';
import type { Settings, Structure } from '../linear/family';
import { brokenBound } from '../squares/bounds';

export interface AparchOptions extends ExtensionOptions {
  /** The order P of the terms in past shocks; 1 by default. */
  readonly arch?: number;
  /** The order Q of the terms in past σ; 1 by default. */
  readonly garch?: number;
}

/** At δ = 1 it is TARCH (Zakoïan 1994), and without asymmetry too AVGARCH (Taylor 1986; Schwert 1989). */
function nameOf({ arch, garch, fix = {} }: Settings): string {
  const isSymmetric = upTo(arch).every((lag) => fix[`gamma${lag}`] === 0);
  return `${fix.delta !== 1 ? 'APARCH' : isSymmetric ? 'AVGARCH' : 'TARCH'}(${arch},${garch})`;
}

/** σ^δ_t = omega + Σ alpha_i (|ε_{t−i}| − gamma_i ε_{t−i})^δ + Σ beta_j σ^δ_{t−j} (Ding, Granger and Engle 1993) */
function extensionOf(structure: Structure): Extension {
  const { settings, terms, reach } = structure;
  const gammas = terms.filter(({ stem }) => stem === 'gamma');
  const extension: Extension = {
    name: nameOf(settings),
    names: [...terms.map(({ name }) => name), 'delta'],
    lags: reach,
    brokenBound: (params) =>
      brokenBound({ ...structure, settings: { ...settings, arch: 0 } }, params) ??
      firstBroken({
        'delta > 0': params.delta > 0,
        ...Object.fromEntries(gammas.map(({ name }) => [`−1 < ${name} < 1`, Math.abs(params[name]) < 1])),
      }),
    equation: aparchEquation,
    search: (problem) => aparchSearch(extension, problem),
  };
  return extension;
}

function idleAt({ arch }: Settings, params: Params): Record<string, string> {
  const silent = upTo(arch).filter((lag) => params[`alpha${lag}`] === 0);
  return {
    ...Object.fromEntries(silent.map((lag) => [`gamma${lag}`, `alpha${lag}`])),
    ...(silent.length === arch && { delta: 'Every alpha' }),
  };
}

const make = modelFactory<AparchOptions, Settings>({
  id: 'aparch',
  version: 1,
  name: 'APARCH',
  description: 'GARCH in a fitted power delta of sigma, with asymmetry; delta fixed at 1 gives TARCH',
  options: { arch: recursionOptions.arch, garch: recursionOptions.garch, ...interceptOptions },
  mover: aparchMover,
  equation(settings) {
    if (settings.arch === 0)
      throw invalidOption('arch', 'must be at least 1 in APARCH, or delta has no meaning.');
    const structure = garchStructure(settings, true);
    const equation = extendedEquation(extensionOf(structure), structure);
    return holdingIdle(equation, settings, (params) => idleAt(settings, params));
  },
});

/** APARCH(P,Q): σ^δ is linear in powers of past shocks and its own past. `fix: { delta: 1 }` makes it TARCH. */
export function aparch(
  options: AparchOptions = {},
): TypedModel<AparchOptions, 'omega' | 'alpha1' | 'gamma1' | 'beta1' | 'delta'> {
  return make(options);
}
