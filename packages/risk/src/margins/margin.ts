import {
  LogvolError,
  type Model,
  type Path,
  type Process,
  type Warning,
  type WarningCode,
} from '@logvol/core';
import { dataWarnings, warningsAfter } from '@logvol/core/internal/checks';
import { say } from '@logvol/core/internal/options';
import type { MarginEstimate } from '../types';
import { fitMargin, logReturns, residualsOf, type Fallback } from './fit-margin';
import { pathReturns, steadyDates, type DrawnDates } from './paths';

/** What all margins share, as plain data. */
export interface MarginPlan {
  readonly dates: readonly string[];
  /** How many of the last dates give scenarios, and how many came after the carried estimates were saved. */
  readonly count: number;
  readonly fresh: number;
  /** Those above 1, rising. */
  readonly horizons: readonly number[];
  readonly simulations: number;
  readonly seed: number;
}

/** The work on one instrument, as plain data. */
export interface MarginTask {
  readonly name: string;
  /** Simple returns, up to the plan's last date. */
  readonly returns: Float64Array;
  /** In place of a fit. */
  readonly estimate?: MarginEstimate;
  /** In place of its own residuals. */
  readonly z?: Float64Array;
}

/** An instrument's outlook, as plain data. Without a model the mean is 0 and σ is 1. */
export interface Margin {
  readonly mean: number;
  readonly sigma: number;
  readonly z: Float64Array;
  /** For each horizon of the plan, the simple return of each path. */
  readonly paths: readonly Float32Array[];
  /** Only of the model that was asked for, so that a later run tries that again after a fallback. */
  readonly estimate?: MarginEstimate;
  readonly fallback?: Fallback;
  readonly warnings: readonly Warning[];
}

/** A fit's warnings about its estimates that bear on a forecast. */
const OF_ESTIMATES: readonly WarningCode[] = ['tiny-return', 'nonstationary', 'heavy-tails'];
/** Those about the returns, which each run finds anew. */
const OF_DATA: readonly WarningCode[] = [
  'suspect-values',
  'stale-prices',
  'many-zeros',
  'long-gap',
  'looks-like-prices',
];

const among = (warnings: readonly Warning[], codes: readonly WarningCode[]): Warning[] =>
  warnings.filter(({ code }) => codes.includes(code));

/** All the dates as they are, where that is what an instrument has, so that they are parsed once. */
export const lastDates = (dates: readonly string[], count: number): readonly string[] =>
  count === dates.length ? dates : dates.slice(dates.length - count);

interface Run extends Pick<Margin, 'estimate' | 'fallback' | 'warnings'> {
  readonly filtered: { readonly process: Process; readonly path: Path } | null;
}

function fitted(model: Model, returns: Float64Array, dates: readonly string[]): Run {
  const { fit, fallback } = fitMargin(model, returns, { dates });
  if (!fit) return { filtered: null, fallback, warnings: dataWarnings(returns, { dates }) };
  const { params, constants, data } = fit;
  const own = fallback ? [] : among(fit.warnings, OF_ESTIMATES);
  return {
    filtered: { process: fit, path: fit },
    ...(fallback ? { fallback } : { estimate: { params, constants, data, warnings: own } }),
    warnings: [...among(fit.warnings, OF_DATA), ...own],
  };
}

/** The whole history is filtered again, so a corrected price counts. The fresh returns are checked as an update's are. */
function carried(
  model: Model,
  estimate: MarginEstimate,
  returns: Float64Array,
  dates: readonly string[],
  fresh: number,
): Run {
  const process = model.withParams(estimate.params, estimate.constants);
  const path = process.filter(returns, { dates });
  const seen = returns.length - fresh;
  const [before, earlier] = [returns.subarray(0, seen), fresh > 0 ? dates.slice(0, seen) : dates];
  let warnings: readonly Warning[] = [...dataWarnings(before, { dates: earlier }), ...estimate.warnings];
  if (fresh > 0) {
    const { state } = process.filter(before, { dates: earlier });
    const later = process.filter(returns.subarray(seen), { dates: dates.slice(seen), state });
    warnings = warningsAfter({ ...process, data: estimate.data, warnings, state }, later);
  }
  return { filtered: { process, path }, estimate, warnings };
}

/** A residual of over 6 σ that holds a tenth of Σ z², among the dates that give scenarios and are not fresh. */
function outlierWarning(z: Float64Array, { returns }: MarginTask, { dates, fresh }: MarginPlan): Warning[] {
  let [largest, squares] = [0, 0];
  for (let s = 0; s < z.length - fresh; s++) {
    squares += z[s] * z[s];
    if (Math.abs(z[s]) > Math.abs(z[largest])) largest = s;
  }
  if (!(z[largest] ** 2 > Math.max(36, squares / 10))) return [];
  const back = largest - z.length;
  const message = say`Its return of ${(100 * returns[returns.length + back]).toPrecision(3)}% on ${dates[dates.length + back]} is
    ${Math.abs(z[largest]).toFixed(1)} standard deviations, and one scenario repeats it. Check the price.`;
  return [{ code: 'outlier', ...message }];
}

function outlook(model: Model, plan: MarginPlan, drawn: DrawnDates, task: MarginTask): Margin {
  const returns = logReturns(task.returns);
  const dates = lastDates(plan.dates, returns.length);
  const { filtered, ...found } = task.estimate
    ? carried(model, task.estimate, returns, dates, plan.fresh)
    : fitted(model, returns, dates);
  const z = task.z ?? (filtered ? residualsOf(filtered.path, plan.count) : returns.slice(-plan.count));
  const origin = filtered && { process: filtered.process, state: filtered.path.state };
  const next = origin?.process.stepper({ state: origin.state, length: 1 });
  next?.predict(0);
  return {
    ...found,
    warnings: [...found.warnings, ...(filtered ? outlierWarning(z, task, plan) : [])],
    mean: next?.mean ?? 0,
    sigma: next?.sigma ?? 1,
    z,
    paths: pathReturns(origin, z, drawn, plan.horizons),
  };
}

/** What works out the margins of one plan. It needs nothing of the others, so it runs on any thread. */
export function marginMaker(model: Model, plan: MarginPlan): (task: MarginTask) => Margin {
  const drawn = steadyDates(plan.count, plan.horizons.at(-1) ?? 0, plan.simulations, plan.seed);
  return (task) => {
    try {
      return outlook(model, plan, drawn, task);
    } catch (error) {
      if (!(error instanceof LogvolError) || error.code === 'invalid-option') throw error;
      throw new LogvolError(error.code, say`Position "${task.name}": ${error}`, { option: error.option });
    }
  };
}
