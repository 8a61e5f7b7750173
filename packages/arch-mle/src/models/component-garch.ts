import type { Params, TypedModel } from '@logvol/core';
import type { Condition } from '@logvol/core/internal/likelihood';
import { modelFactory } from '@logvol/core/internal/model';
import { componentEquation } from '../component/equation';
import { ComponentKernel } from '../component/kernel';
import { declareAround } from '../extended/columns';
import {
  extendedEquation,
  firstBroken,
  garchStructure,
  interceptOptions,
  type Extension,
  type ExtensionOptions,
} from '../extended/extension';
import { holdingIdle } from '../extended/idle';
import { searchAmongOptima } from '../extended/nested';
import type { Settings } from '../linear/family';

export type ComponentGarchOptions = ExtensionOptions;

/** How near a strict inequality a search may come. */
const MARGIN = 1e-6;

const CONDITIONS: Condition[] = [
  {
    text: 'alpha1 + beta1 < rho',
    parameter: 'beta1',
    linear: true,
    value: ({ alpha1, beta1, rho }) => rho - alpha1 - beta1 - MARGIN,
  },
  { text: 'phi ≤ beta1', parameter: 'beta1', linear: true, value: ({ beta1, phi }) => beta1 - phi },
];

/** (alpha1, beta1, rho, phi) */
const STARTS = [
  [0.06, 0.85, 0.995, 0.025],
  [0.08, 0.3, 0.985, 0.04],
  [0.08, 0.87, 0.998, 0.005],
];

function startsOf(nested: Params, level: number, fix?: Params): Params[] {
  const usual = STARTS.map(([alpha1, beta1, long, phi]) => {
    const rho = fix?.rho ?? long;
    const shrunk = Math.min(1, rho / long);
    const short = { alpha1: alpha1 * shrunk, beta1: beta1 * shrunk, phi: phi * shrunk };
    return { omega: (1 - rho) * level, rho, ...short };
  });
  // Without alpha1, σ² is q, which is a GARCH(1,1).
  const rho = Math.min(nested.alpha1 + nested.beta1, 1 - MARGIN);
  const phi = Math.max(0, Math.min(nested.alpha1, rho - 2 * MARGIN));
  return [...usual, { ...nested, alpha1: 0, beta1: (phi + rho) / 2, rho, phi }];
}

/**
 * q_t = omega + rho q_{t−1} + phi (ε² − σ²)_{t−1} and σ²_t = q_t + alpha1 (ε² − q)_{t−1} + beta1 (σ² − q)_{t−1}
 * (Engle and Lee 1999)
 */
const COMPONENT: Extension = {
  name: 'component GARCH',
  names: ['alpha1', 'beta1', 'rho', 'phi'],
  lags: 1,
  brokenBound: ({ omega, alpha1, beta1, rho, phi }) =>
    firstBroken({
      'omega > 0': omega > 0,
      'alpha1 ≥ 0': alpha1 >= 0,
      '0 ≤ phi ≤ beta1': phi >= 0 && phi <= beta1 + 1e-8,
      'alpha1 + beta1 < rho < 1': alpha1 + beta1 < rho && rho < 1,
    }),
  equation: componentEquation,
  search: (problem) => ({
    declared: declareAround(
      problem,
      COMPONENT.names.map((name) => ({ name, lower: 0, upper: 1 - MARGIN })),
      0.25,
    ),
    // The two components can share the work in several ways.
    ...searchAmongOptima(problem, startsOf),
    conditions: CONDITIONS,
    kernel: () => new ComponentKernel(problem),
  }),
};

const make = modelFactory<ComponentGarchOptions, Settings>({
  id: 'component-garch',
  version: 1,
  name: 'component GARCH',
  description: 'the variance swings briefly around a long-run level that itself moves slowly',
  options: interceptOptions,
  equation: (settings) =>
    holdingIdle(
      extendedEquation(COMPONENT, garchStructure(settings)),
      settings,
      ({ alpha1 }): Record<string, string> => (alpha1 === 0 ? { beta1: 'alpha1' } : {}),
    ),
});

/** Component GARCH: σ² is a slowly moving long-run component q plus a short-run one that fades faster. */
export function componentGarch(
  options: ComponentGarchOptions = {},
): TypedModel<ComponentGarchOptions, 'omega' | 'alpha1' | 'beta1' | 'rho' | 'phi'> {
  return make(options);
}
