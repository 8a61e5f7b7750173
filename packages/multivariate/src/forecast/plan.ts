import { LogvolError } from '@logvol/core';
import { check, invalidOption, named, readOptions, say } from '@logvol/core/internal/options';
import type { Density } from '@logvol/distributions';
import {
  annualPeriods,
  forecastChecks,
  forecastSettings,
  requirePrice,
  rowsAhead,
  type ForecastSettings,
  type PathPlan,
} from '@logvol/forecast/internal';
import { studentOf } from '../process/student';
import type { MultivariateFit, MultivariateStepper } from '../types';
import { portfolioOptions } from './options';
import type { MultivariateForecast, MultivariateForecastOptions } from './types';
import { portfolioWeights } from './weights';

/** What joint paths need. */
export interface JointPlan extends Pick<MultivariateForecast, 'shocks' | 'correlationMethod'> {
  readonly settings: PathPlan;
  readonly weights: Float64Array | null;
  /** A new stepper at the origin. */
  stepper(): MultivariateStepper;
}

/** The checked options with their defaults, and what follows from them. */
export interface Plan extends JointPlan {
  /** Those of each series. They hold the dates of all rows ahead, and `shocks` only if it was given. */
  readonly settings: ForecastSettings;
  readonly allMatrices: boolean;
  /** In the order of the series; empty without prices. */
  readonly lastPrices: readonly number[];
  /** The distribution of any weighted sum of the shocks at variance 1, if they are jointly normal or t. */
  readonly sumDensity: Density | null;
  /** Whether any paths are needed. */
  readonly simulates: boolean;
}

/** A path with correlations of its own needs M² numbers, and M³ operations a row. */
const MOST_WITH_OWN_CORRELATIONS = 50;
/** The numbers that the draws and running sums of one series take for each path. */
const WORKING_NUMBERS = 7;
const USUAL = { values: 1_000_000, remembered: 25_000_000, elements: 1_000_000 };
const MOST = { draws: 1_000_000_000, kept: 20_000_000, remembered: 50_000_000, elements: 20_000_000 };

const checks = {
  ...forecastChecks,
  ...portfolioOptions,
  matrices: check.oneOf('all', 'first'),
  lastPrices: check.record,
};

function lastPricesOf(
  names: readonly string[],
  given: Readonly<Record<string, unknown>>,
  options: MultivariateForecastOptions,
): number[] {
  return names.map((name) => {
    const price = Object.hasOwn(given, name) ? given[name] : undefined;
    if (typeof price !== 'number' || !Number.isFinite(price))
      throw invalidOption(
        'lastPrices',
        `needs a finite number for every series, and has none for "${name}".`,
      );
    requirePrice('lastPrices', options.transform ?? 'log', price);
    return price;
  });
}

function requireRoom(
  { horizon, simulations, paths }: ForecastSettings,
  series: number,
  perPath: number,
): void {
  const draws = paths ? MOST.kept : MOST.draws;
  const most = Math.floor(Math.min(MOST.remembered / perPath, draws / (horizon * series)));
  if (simulations <= most) return;
  const message = say`${simulations} paths of ${series} series over ${horizon} steps are too many${paths ? ' to keep' : ''}.
      ${most >= 100 ? say`Give ${named('simulations', most)} or fewer.` : say`Lower ${named('horizon')}, or use fewer series.`}`;
  throw new LogvolError('too-large', message, { option: 'simulations' });
}

function keepsAllMatrices(choice: 'all' | 'first' | undefined, horizon: number, series: number): boolean {
  const elements = horizon * series ** 2;
  if (choice === 'all' && elements > MOST.elements) {
    const message = say`The matrices of ${series} series over ${horizon} steps have over ${MOST.elements}
      elements. Lower ${named('horizon')}, or ask for those of the first step only.`;
    throw new LogvolError('too-large', message, { option: 'matrices' });
  }
  return choice ? choice === 'all' : elements <= USUAL.elements;
}

export function jointShocksOf(
  { equations, correlation }: MultivariateFit,
  asked?: Plan['shocks'],
): Pick<Plan, 'shocks' | 'sumDensity'> {
  const margins = Object.values(equations);
  const student = studentOf(correlation);
  const shocks =
    asked ?? (!student && margins.some((one) => one.shocks === 'empirical') ? 'empirical' : 'density');
  const isNormal =
    shocks === 'density' && !student && margins.every(({ density }) => density.id === 'normal');
  return {
    shocks,
    sumDensity: isNormal ? margins[0].density : shocks === 'density' ? student : null,
  };
}

export function correlationMethodOf(
  { correlation, names }: MultivariateFit,
  horizon: number,
): Plan['correlationMethod'] {
  if (horizon === 1 || correlation.kind === 'ccc') return 'formula';
  return names.length > MOST_WITH_OWN_CORRELATIONS ? 'approximation' : 'simulation';
}

/** The plan of a part of the work, whose progress runs between two shares of the whole. */
export function partOf(plan: Plan, from: number, to: number): Plan {
  const { onProgress, horizon, simulations } = plan.settings;
  if (!onProgress) return plan;
  const whole = horizon * simulations;
  const inPart: typeof onProgress = ({ done, total }) =>
    onProgress({ done: Math.round(whole * (from + ((to - from) * done) / total)), total: whole });
  return { ...plan, settings: { ...plan.settings, onProgress: inPart } };
}

export function planOf(fit: MultivariateFit, options: MultivariateForecastOptions): Plan {
  const { weights: given, matrices, lastPrices, ...common } = readOptions('a forecast', options, checks);
  const asked = forecastSettings(common);
  if (asked.parameterUncertainty)
    throw invalidOption(
      'parameterUncertainty',
      'applies to one series, since the estimates of several have no joint covariance. Forecast each series alone, or leave it out.',
    );
  const { horizon } = asked;
  const margins = fit.names.map((name) => fit.equations[name]);
  const series = margins.length;
  const weights = portfolioWeights(fit, given);
  const allMatrices = keepsAllMatrices(matrices, horizon, series);
  const { shocks, sumDensity } = jointShocksOf(fit, asked.shocks);
  const simulates = horizon > 1 || asked.paths || (weights !== null && shocks === 'density' && !sumDensity);

  const ahead = rowsAhead(margins[0].state, asked);
  const stepper = (): MultivariateStepper => fit.stepper({ ...ahead, state: fit.state });
  const correlationMethod = correlationMethodOf(fit, horizon);
  const ownCorrelations = correlationMethod === 'simulation' ? fit.correlation.stepper().size : 0;
  const perPath = stepper().size + ownCorrelations + WORKING_NUMBERS * series;
  const affordable = Math.min(USUAL.values / series, USUAL.remembered / perPath);
  const simulations =
    common.simulations ?? Math.min(asked.simulations, 100 * Math.max(1, Math.floor(affordable / 100)));
  const periodsPerYear = annualPeriods(margins[0], asked.periodsPerYear);
  const settings = { ...asked, simulations, dates: ahead.dates, periodsPerYear };
  if (simulates) requireRoom(settings, series, perPath);
  return {
    settings,
    weights,
    allMatrices,
    lastPrices: lastPrices ? lastPricesOf(fit.names, lastPrices, options) : [],
    shocks,
    sumDensity,
    simulates,
    correlationMethod,
    stepper,
  };
}
