import type { Warning, WithTimes } from '@logvol/core';
import { rowDataOf } from '@logvol/core/internal/data';
import { invalidOption, modelShapes, readOptions, requireShape } from '@logvol/core/internal/options';
import type { SeriesByName } from '@logvol/dcc';
import type { Backtest, BacktestOptions } from '@logvol/forecast';
import { backtestChecks, backtestSettings, runBacktest, taskOf, type Task } from '@logvol/forecast/internal';
import { portfolioOptions } from '../forecast/options';
import { weightsByPlace, weightsWarnings } from '../forecast/weights';
import { namesOf, plainSeries, readSeries } from '../read-series';
import { systemOf } from '../system/system';
import type { ByName, MultivariateModel, SeriesData } from '../types';
import { portfolioSubject } from './portfolio-subject';

export interface MultivariateBacktestOptions extends BacktestOptions {
  /** The portfolio's weight on every series; 1 / M each by default. */
  readonly weights?: ByName<number>;
}

const checks = { ...backtestChecks, ...portfolioOptions };

/** The checked backtest of a weighted portfolio, with the doubts about its weights. */
export function weightedTask(
  model: MultivariateModel,
  returns: SeriesByName,
  options: MultivariateBacktestOptions,
): { task: Task; warnings: Warning[] } {
  const { keys } = modelShapes.model[1];
  requireShape('backtestMultivariate()', model, { what: 'a model that multivariate() gives', keys });
  const { weights: given, ...common } = readOptions('backtestMultivariate()', options, checks);
  const system = systemOf(model.options, namesOf(returns));
  if (system.inLevels)
    throw invalidOption('model', 'is of levels, which have no portfolio. Backtest each series alone.');
  const weights = weightsByPlace(system.names, given);
  const data = { series: readSeries(returns, system.names), weights, ...rowDataOf(options) };
  const settings = backtestSettings(common);
  const task = taskOf(portfolioSubject(model, system, data, settings), settings);
  return { task, warnings: weightsWarnings(weights) };
}

/** `backtest` for a portfolio, whose return is the weighted sum of the returns, under a model of all its series. */
export async function backtestMultivariate(
  model: MultivariateModel,
  series: SeriesData,
  given: WithTimes<MultivariateBacktestOptions> = {},
): Promise<Backtest> {
  const [returns, options] = plainSeries(series, given, { columns: model?.columns ?? [] });
  const { task, warnings } = weightedTask(model, returns, options);
  const result = await runBacktest(task, options);
  return { ...result, warnings: [...warnings, ...result.warnings] };
}
