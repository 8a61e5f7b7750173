import type { Params, TypedModel } from '@logvol/core';
import { STABLE, type RowModel } from '@logvol/core/internal/likelihood';
import { modelFactory } from '@logvol/core/internal/model';
import { invalidOption, option } from '@logvol/core/internal/options';
import { rootMeanSquare } from '@logvol/core/internal/process';
import { meanPresent } from '@logvol/linalg/internal';
import {
  extendedEquation,
  firstBroken,
  garchStructure,
  interceptOptions,
  type Extension,
  type ExtensionOptions,
  type Problem,
} from '../extended/extension';
import type { Settings } from '../linear/family';
import { usualVariance } from '../linear/typical-square';
import { realizedEquation } from '../realized/equation';
import { JointLikelihood } from '../realized/joint-likelihood';
import { REALIZED_NAMES, RealizedKernel } from '../realized/kernel';
import { logMeasureOf } from '../realized/measure';

export interface RealizedGarchOptions extends ExtensionOptions {
  /** The column of `x` that holds a realised measure of each return's variance, in any unit and with NaN for gaps; `range` by default. */
  readonly measure?: string;
}

const RANGES: Readonly<Record<string, { lower: number; upper?: number }>> = {
  beta1: { lower: -STABLE, upper: STABLE },
  lambda: { lower: 1e-6 },
};

/** (alpha1, beta1) */
const STARTS = [
  [0.25, 0.7],
  [0.07, 0.92],
  [0.4, 0.3],
];

/** Each start has the sample's levels of σ² and of the measure. */
function startsOf({ mean, typical, structure }: Problem, logs: Float64Array): Params[] {
  const level = Math.log(usualVariance(mean.unit ** 2, typical));
  const measured = meanPresent(logs);
  const lambda = rootMeanSquare(logs.map((value) => value - measured));
  return STARTS.map(([alpha, beta]) => {
    const {
      alpha1 = alpha,
      beta1 = beta,
      phi = 1,
    } = { ...structure.settings.fix, ...structure.settings.start };
    const omega = (1 - beta1) * level - alpha1 * measured;
    return { omega, alpha1, beta1, xi: measured - phi * level, phi, eta1: 0, eta2: 0, lambda };
  });
}

function search(column: string, problem: Problem): ReturnType<Extension['search']> {
  const { logs, warnings } = logMeasureOf(problem, column);
  const [{ shocks, residuals }, { density, settings }] = [problem.mean, problem.structure];
  const kernel = (): RealizedKernel => new RealizedKernel(problem, logs);
  const joint = (model: RowModel): JointLikelihood => new JointLikelihood(model, logs);
  return {
    declared: [
      ...['omega', ...REALIZED_NAMES].map((name) => ({ name, ...RANGES[name] })),
      ...problem.columns.map(({ name, values }) => ({ name, scale: 1 / rootMeanSquare(values) })),
    ],
    starts: () => startsOf(problem, logs),
    kernel,
    joint,
    tuned: (unknowns) =>
      joint({ unknowns, kernel: kernel(), shocks, residuals, family: density, skip: settings.skip }),
    conclude(found, likelihood) {
      const { returns } = likelihood as JointLikelihood;
      return {
        logLikelihood: -returns.count * returns.evaluate(found.theta),
        details: { jointLogLikelihood: found.logLikelihood },
        warnings: [...found.warnings, ...warnings],
        hasBeta: false,
      };
    },
  };
}

/**
 * ln σ²_t = omega + alpha1 ln m_{t−1} + beta1 ln σ²_{t−1}, and ln m_t = xi + phi ln σ²_t + eta1 z_t + eta2 (z²_t − 1) + u_t
 * (Hansen, Huang and Shek 2012)
 */
const extensionOn = (column: string): Extension => ({
  name: 'realised GARCH',
  names: REALIZED_NAMES,
  lags: 1,
  observed: column,
  startsAtMean: true,
  criterion: { kind: 'likelihood', maximized: false, meanFirst: false },
  brokenBound: ({ beta1, lambda }) =>
    firstBroken({ '−1 < beta1 < 1': Math.abs(beta1) < 1, 'lambda > 0': lambda > 0 }),
  equation: (known) => realizedEquation(column, known),
  search: (problem) => search(column, problem),
});

const make = modelFactory<RealizedGarchOptions, Settings & { readonly measure: string }>({
  id: 'realized-garch',
  version: 1,
  name: 'realised GARCH',
  description: 'the log of the variance follows a realised measure, which has an equation of its own',
  options: {
    measure: option.text({
      group: 'Model',
      label: 'Realised measure',
      help: 'an estimate of each variance: range (from High and Low), or a column',
      placeholder: 'range|COLUMN',
      default: 'range',
    }),
    ...interceptOptions,
  },
  equation(settings) {
    if (settings.measure === 'none')
      throw invalidOption('measure', 'cannot be none in realised GARCH. Give range, or a column.');
    if (settings.covariance === 'kurtosis')
      throw invalidOption('covariance', 'kurtosis does not cover the equation of the measure. Use sandwich.');
    return extendedEquation(extensionOn(settings.measure), garchStructure(settings));
  },
});

/** Realised GARCH: ln σ² follows the log of a realised measure, and returns and measure are fitted together. */
export function realizedGarch(
  options: RealizedGarchOptions = {},
): TypedModel<
  RealizedGarchOptions,
  'omega' | 'alpha1' | 'beta1' | 'xi' | 'phi' | 'eta1' | 'eta2' | 'lambda'
> {
  return make(options);
}
