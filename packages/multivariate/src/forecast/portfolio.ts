import type { Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { dot } from '@logvol/linalg/internal';
import type { ForecastStep } from '@logvol/forecast';
import {
  firstSpread,
  Spreads,
  StepList,
  thinTailWarning,
  type MomentErrors,
} from '@logvol/forecast/internal';
import type { MultivariateFit, MultivariateStepper } from '../types';
import { correlateRow, residualColumns } from './draw-shocks';
import { quadraticForm } from './matrices';
import type { Plan } from './plan';
import type { JointRow } from './simulate-rows';
import type { PortfolioForecast } from './types';

type Spread = ReturnType<typeof firstSpread>;

/** The portfolio's forecast in the making. */
export interface Portfolio {
  /** Takes in a row: the series' steps, their covariance at a unit diagonal, and the draws if there are any. */
  add(steps: readonly ForecastStep[], covariance: Float64Array, row?: JointRow): void;
  result(): PortfolioForecast;
  warnings(): Warning[];
}

/** Σ exposure_i z_i for each row of the residuals, at the correlations of the first row ahead. */
export function residualOutcomes(fit: MultivariateFit, exposure: Float64Array): Float64Array {
  const columns = residualColumns(fit);
  const correlation = fit.correlation.stepper(fit.state.correlation);
  const z = new Float64Array(exposure.length);
  return columns[0].map((_, row) => {
    correlateRow(columns, row, correlation, z);
    return dot(exposure, z);
  });
}

/** `next` has predicted the first row. */
export function portfolioOf(
  fit: MultivariateFit,
  plan: Plan,
  weights: Float64Array,
  next: MultivariateStepper,
): Portfolio {
  const { settings, shocks, sumDensity } = plan;
  const margin = fit.equations[fit.names[0]];
  const exposure = weights.map((weight, i) => weight * next.sigma[i]);
  const outcomes = shocks === 'empirical' ? residualOutcomes(fit, exposure) : null;
  const knownLaw = sumDensity && { ...margin, shocks, density: sumDensity };
  const spreads = new Spreads(plan.simulates ? settings.simulations : 0, knownLaw, false);
  const list = new StepList(margin, settings);

  /** The first row has an exact distribution under normal, joint t or empirical shocks. */
  function exactSpread(mean: number, sigma: number): Spread | null {
    const law = outcomes ? { ...margin, shocks, empiricalShocks: outcomes.map((r) => r / sigma) } : knownLaw;
    return law && firstSpread(law, false, { mean, sigma });
  }

  const summed = { mean: 0, variance: 0 };
  /**
   * The errors of moments that are put together from the series' own forecasts. Those share their draws, as one row does
   * with the next, so their errors are added up, which is an upper bound.
   */
  function errorsApart(
    steps: readonly ForecastStep[],
    variance: number,
    ofDependence: number,
  ): Spread['errors'] {
    const sum = (part: (step: ForecastStep) => number | null | undefined): number =>
      weights.reduce((total, weight, i) => total + Math.abs(weight) * (part(steps[i]) ?? 0), 0);
    const ofMargins = sum((step) => step.monteCarloError?.volatility) / sum((step) => step.volatility);
    const withSum = (key: 'mean' | 'variance', error: number): MomentErrors => [
      error,
      (summed[key] += error),
    ];
    return {
      mean: withSum(
        'mean',
        sum((step) => step.monteCarloError?.mean),
      ),
      variance: withSum('variance', variance * Math.hypot(ofDependence, 2 * ofMargins)),
    };
  }

  return {
    add(steps, covariance, row) {
      const draws = row?.portfolio;
      // A series without weight passes on none of its infinite expectations.
      const weighted = (figure: 'mean' | 'volatility'): Float64Array =>
        weights.map((weight, i) => (weight === 0 ? 0 : weight * (steps[i][figure] ?? Infinity)));
      const mean = weighted('mean').reduce((sum, part) => sum + part);
      const volatilities = weighted('volatility');
      const variance = volatilities.every(Number.isFinite)
        ? quadraticForm(covariance, volatilities)
        : Infinity;
      const hasShortfall = steps.every(
        (step, i) => weights[i] === 0 || !Object.values(step.expectedShortfall).includes(null),
      );
      const exact = list.steps.length === 0 ? exactSpread(mean, Math.sqrt(variance)) : null;
      if (exact && draws) spreads.pass(draws);
      const spread = exact ?? (draws && spreads.read(draws));
      if (!spread) throw new Error('A portfolio without an exact distribution needs draws.');
      const errors = fit.coupled
        ? spread.errors
        : errorsApart(steps, variance, exact ? 0 : (row?.dependenceError ?? 0));
      list.add(spread, mean, variance, hasShortfall, errors);
    },
    result: () => ({
      weights: Object.fromEntries(fit.names.map((name, i) => [name, weights[i]])),
      steps: list.steps,
    }),
    warnings: () => [
      ...list.warnings(),
      ...(outcomes ? thinTailWarning(outcomes, settings) : []),
      ...fewPaths(plan),
    ],
  };
}

/** Unless shocks are jointly normal or t, the tails are those of the draws, and a few draws make a poor one. */
function fewPaths({ settings: { levels, simulations }, simulates, sumDensity }: Plan): Warning[] {
  if (!simulates || sumDensity || levels.length === 0 || levels[0] * simulations >= 20) return [];
  const message = say`Fewer than 20 of the ${simulations} paths fall in a tail of ${levels[0]}, so simulated risk figures at
      that level are rough. Raise ${named('simulations')}.`;
  return [{ code: 'noisy-simulation', ...message }];
}
