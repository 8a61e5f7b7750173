import type { Model, Observations, WithTimes } from '@logvol/core';
import { Pacer } from '@logvol/core/internal/options';
import { plainData } from '@logvol/core/internal/data';
import { runSegment } from './run-segment';
import { score } from './score';
import type { BacktestSegment, Precomputed } from './segments';
import { readTask, type Task } from './task';
import type { Backtest, BacktestOptions } from './types';

/**
 * Forecasts each observation after the first window from the observations before it alone, and scores those forecasts. A refit takes
 * everything from its own window. With a `horizon`, each forecast is of the sum of so many observations. Between refits the parameters hold and the state runs on.
 */
export async function backtest(
  model: Model,
  returns: Observations,
  options: WithTimes<BacktestOptions> = {},
): Promise<Backtest> {
  return backtestWith(model, ...plainData(returns, options, model?.columns));
}

/** `backtest`, sparing the segments that were worked out elsewhere. */
export async function backtestWith(
  model: Model,
  returns: ArrayLike<number>,
  options: BacktestOptions,
  precomputed?: Precomputed,
): Promise<Backtest> {
  return runBacktest(readTask(model, returns, options), options, precomputed);
}

/** Works through the segments of any subject's backtest, and scores them. */
export async function runBacktest(
  task: Task,
  { onProgress, signal }: Pick<BacktestOptions, 'onProgress' | 'signal'>,
  precomputed?: Precomputed,
): Promise<Backtest> {
  const { window, refit, horizon } = task;
  const total = task.end - window;
  const segments: BacktestSegment[] = [];
  signal?.throwIfAborted();
  onProgress?.({ done: 0, total });
  const pacer = new Pacer(signal);
  for (let index = 0; index < task.segments; index++) {
    const ready = precomputed?.({ segment: index, segments: task.segments, window, refit });
    if (ready) {
      segments.push(ready);
      onProgress?.({ done: ready.from + horizon * ready.sigma.length - window, total });
      continue;
    }
    segments.push(await pacer.run(runSegment(task, index), (done) => onProgress?.({ done, total })));
  }
  return score(task, segments);
}
