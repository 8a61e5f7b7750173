import { LogvolError, type RowData } from '@logvol/core';
import { ownColumn, readSample } from '@logvol/core/internal/data';
import { mapNamed } from '@logvol/core/internal/options';
import {
  attempt,
  EmpiricalLaw,
  infiniteVariance,
  isSound,
  pathsAt,
  rowData,
  scaledPredictor,
  summedPrediction,
  type BacktestSettings,
  type Draws,
  type Fitted,
  type Origin,
  type Prediction,
  type Subject,
} from '@logvol/forecast/internal';
import { dot } from '@logvol/linalg/internal';
import { byName } from '../by-name';
import { quadraticForm } from '../forecast/matrices';
import { correlationMethodOf, jointShocksOf, type JointPlan } from '../forecast/plan';
import { residualOutcomes } from '../forecast/portfolio';
import { infiniteRows } from '../forecast/series';
import { simulateRows } from '../forecast/simulate-rows';
import type { System } from '../system/system';
import type { MultivariateFit, MultivariateModel, MultivariatePath, MultivariateState } from '../types';
import { saferSystem } from './safer-system';

type Window = Fitted<MultivariateState> & {
  readonly system: MultivariateFit;
  /** For how many series a safer variant was sought. */
  readonly safer?: number;
};

/** w_i times each series' value on a row. A series without weight passes on none of its gaps. */
const weighted = (weights: Float64Array, columns: readonly Float64Array[], t: number): Float64Array =>
  weights.map((weight, i) => (weight === 0 ? 0 : weight * columns[i][t]));

const weightedSum = (weights: Float64Array, columns: readonly Float64Array[]): Float64Array =>
  columns[0].map((_, t) => weighted(weights, columns, t).reduce((sum, part) => sum + part));

function* portfolioRows(fit: MultivariateFit, plan: JointPlan): Generator<Draws> {
  for (const row of simulateRows(fit, plan)) yield row.portfolio;
}

/** The weighted sum of several series of returns, under a model of them all. */
export function portfolioSubject(
  model: MultivariateModel,
  { names, margins }: System,
  { series, weights, ...data }: RowData & { series: readonly Float64Array[]; weights: Float64Array },
  settings: BacktestSettings,
): Subject<Window> {
  const { horizon, levels, shocks, name = 'portfolio' } = settings;
  const observed = margins.flatMap(({ alone: { observed: column } }, i) => {
    if (column === undefined) return [];
    const own = ownColumn(column, names[i]);
    return data.x?.[own] ? own : column;
  });
  const regressors = model.columns.filter((column) =>
    margins.every(({ alone }) => alone.observed !== column),
  );
  const outcomes = weightedSum(weights, series);
  const read = (columns: readonly string[], gappy?: string): ReturnType<typeof readSample> =>
    readSample(outcomes, { ...data, name }, columns, gappy);
  const x = new Map(
    [...regressors, ...observed].flatMap((column) => [
      ...read(
        [column],
        observed.find((own) => own === column),
      ).x,
    ]),
  );
  const sample = { ...read([]), x };
  const returnsOf = (from: number, to: number): Record<string, Float64Array> =>
    byName(names, (i) => series[i].subarray(from, to));

  function moments({ equations, correlation }: MultivariatePath): Record<'mean' | 'sigma', Float64Array> {
    const [means, sigmas] = (['mean', 'sigma'] as const).map((part) =>
      names.map((own) => equations[own][part]),
    );
    const sigma = Float64Array.from(correlation.matrices(), (r, t) =>
      Math.sqrt(quadraticForm(Float64Array.from(r.flat()), weighted(weights, sigmas, t))),
    );
    return { mean: weightedSum(weights, means), sigma };
  }

  function predict({ system }: Window, { row, state, mean, sigma }: Origin<MultivariateState>): Prediction {
    const fit = { ...system, state };
    const ahead = { ...rowData(sample, row, row + horizon, observed), state, length: horizon };
    const plan = {
      ...jointShocksOf(fit, shocks),
      weights,
      settings: pathsAt(row, horizon, levels),
      correlationMethod: correlationMethodOf(fit, horizon),
      stepper: () => fit.stepper(ahead),
    };
    if (horizon === 1 && (plan.sumDensity || levels.length === 0))
      return scaledPredictor(plan.sumDensity ?? fit.equations[names[0]].density, settings)(mean, sigma);
    if (horizon === 1 && plan.shocks === 'empirical') {
      const next = plan.stepper();
      next.predict(0);
      const exposure = weights.map((weight, i) => weight * next.sigma[i]);
      const z = residualOutcomes(fit, exposure).map((outcome) => outcome / sigma);
      return scaledPredictor(new EmpiricalLaw(z), settings)(dot(weights, next.mean), sigma);
    }
    if (infiniteRows(fit, plan, 2).some((first, i) => weights[i] !== 0 && first < horizon))
      throw infiniteVariance(horizon);
    return summedPrediction(portfolioRows(fit, plan), settings);
  }

  function fitOf(own: MultivariateModel, from: number, to: number): Window {
    const system = own.fit(returnsOf(from, to), { ...rowData(sample, from, to), standardErrors: false });
    const { converged, warnings, state, stepper, equations } = system;
    const { sigma } = moments(system);
    const z = sigma.map((_, t) => Math.max(...names.map((name) => Math.abs(equations[name].z[t]) || 0)));
    return { system, converged, warnings, state, stepper, sigma, z };
  }

  function saferFit(series: readonly string[], from: number, to: number): Window | null {
    const safer = saferSystem(model, series);
    if (safer === null) return null;
    const fit = attempt(() => fitOf(safer.model, from, to));
    if (fit instanceof LogvolError || !fit.converged) return null;
    return { ...fit, warnings: [safer.warning, ...fit.warnings], safer: series.length };
  }

  return {
    sample,
    observed,
    series: 'returns',
    columns: model.columns,
    fit(from, to) {
      const fit = fitOf(model, from, to);
      const unsound = names.filter((own) => !isSound(fit.system.equations[own]));
      return saferFit(unsound, from, to) ?? fit;
    },
    fallback: ({ safer }, from, to) => (safer === names.length ? null : saferFit(names, from, to)),
    advance({ system }, state, from, to) {
      // The order of all dates has been checked, and two rows may share one.
      const undated = { ...state, margins: mapNamed(state.margins, (own) => ({ ...own, date: null })) };
      const path = system.filter(returnsOf(from, to), { ...rowData(sample, from, to), state: undated });
      return { ...moments(path), state: path.state };
    },
    predict,
  };
}
