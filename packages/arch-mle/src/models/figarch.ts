import type { Params, TypedModel } from '@logvol/core';
import { STABLE, type Condition } from '@logvol/core/internal/likelihood';
import { modelFactory } from '@logvol/core/internal/model';
import { total } from '@logvol/linalg/internal';
import { declareAround } from '../extended/columns';
import {
  extendedEquation,
  firstBroken,
  garchStructure,
  interceptOptions,
  type Extension,
  type ExtensionOptions,
} from '../extended/extension';
import { searchAmongOptima } from '../extended/nested';
import { figarchEquation } from '../figarch/equation';
import { tryingIntegrated } from '../figarch/integrated';
import { FigarchKernel } from '../figarch/kernel';
import { LAGS, weightsOf } from '../figarch/weights';
import type { Settings } from '../linear/family';

export type FigarchOptions = ExtensionOptions;

/** They keep every weight at or above 0. */
const CONDITIONS: Condition[] = [
  { text: 'phi1 ≤ (1 − d) / 2', parameter: 'phi1', linear: true, value: ({ phi1, d }) => (1 - d) / 2 - phi1 },
  { text: 'beta1 ≤ d + phi1', parameter: 'beta1', linear: true, value: (p) => p.d + p.phi1 - p.beta1 },
];

/** (d, phi1 as a share of its bound, beta1 as a share of its bound) */
const STARTS = [
  [0.4, 0.7, 0.9],
  [0.15, 0.2, 0.4],
];

function startsOf(nested: Params, level: number, fix?: Params): Params[] {
  const usual = STARTS.map(([memory, ofPhi, ofBeta]) => {
    const d = fix?.d ?? memory;
    const phi1 = fix?.phi1 ?? (ofPhi * (1 - d)) / 2;
    const own = { phi1, d, beta1: fix?.beta1 ?? ofBeta * (d + phi1) };
    const omega = level * (1 - own.beta1) * Math.max(1 - total(weightsOf(own)), 0.01);
    return { omega, ...own };
  });
  // At d = 0 it is a GARCH with a persistence of at most ½.
  const phi1 = nested.alpha1 + nested.beta1;
  return phi1 <= 0.5 ? [...usual, { ...nested, phi1, d: 0 }] : usual;
}

/** σ²_t = omega / (1 − beta1) + (1 − (1 − phi1 L) (1 − L)^d / (1 − beta1 L)) ε²_t (Baillie, Bollerslev and Mikkelsen 1996) */
const FIGARCH: Extension = {
  name: 'FIGARCH(1,d,1)',
  names: ['phi1', 'd', 'beta1'],
  lags: LAGS,
  brokenBound: (params) =>
    firstBroken({
      'omega > 0': params.omega > 0,
      '0 ≤ d ≤ 1': params.d >= 0 && params.d <= 1,
      'phi1 ≥ 0': params.phi1 >= 0,
      '0 ≤ beta1 < 1': params.beta1 >= 0 && params.beta1 < 1,
    }) ?? CONDITIONS.find(({ value }) => value(params) < -1e-8)?.text,
  equation: figarchEquation,
  search: (problem) => ({
    declared: declareAround(problem, [
      { name: 'phi1', lower: 0, upper: 0.5 },
      { name: 'd', lower: 0, upper: 1 },
      { name: 'beta1', lower: 0, upper: STABLE },
    ]),
    // phi1 and beta1 nearly cancel.
    ...searchAmongOptima(problem, startsOf),
    conditions: CONDITIONS,
    kernel: () => new FigarchKernel(problem),
  }),
};

const make = modelFactory<FigarchOptions, Settings>({
  id: 'figarch',
  version: 1,
  name: 'FIGARCH',
  description: 'GARCH with long memory: a shock fades by a power of the lag',
  options: interceptOptions,
  equation: (settings) => tryingIntegrated(extendedEquation(FIGARCH, garchStructure(settings)), settings),
});

/** FIGARCH(1,d,1): σ² weighs the last 1,000 ε² by weights that fall as a power of the lag. */
export function figarch(
  options: FigarchOptions = {},
): TypedModel<FigarchOptions, 'omega' | 'phi1' | 'd' | 'beta1'> {
  return make(options);
}
