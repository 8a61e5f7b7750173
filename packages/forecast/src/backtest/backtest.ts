import type { Model } from '@logvol/core';
import { runSegment } from './run-segment';
import { score } from './score';
import type { BacktestSegment, Precomputed } from './segments';
import { readTask } from './task';
import type { Backtest, BacktestOptions } from './types';

/** The milliseconds of work after which other tasks get a turn. */
const TURN = 25;

/**
 * Forecasts each row after the first window from the rows before it alone, and scores those forecasts. A refit takes
 * everything from its own window. Between refits the parameters hold and the state runs on.
 */
export function backtest(
  model: Model,
  returns: ArrayLike<number>,
  options: BacktestOptions = {},
): Promise<Backtest> {
  return backtestWith(model, returns, options);
}

/** `backtest`, sparing the segments that were worked out elsewhere. */
export async function backtestWith(
  model: Model,
  returns: ArrayLike<number>,
  options: BacktestOptions,
  precomputed?: Precomputed,
): Promise<Backtest> {
  const task = readTask(model, returns, options);
  const { onProgress, signal } = options;
  const { window, refit } = task;
  const total = task.sample.length - window;
  const segments: BacktestSegment[] = [];
  signal?.throwIfAborted();
  onProgress?.({ done: 0, total });
  let resumed = Date.now();
  for (let index = 0; index < task.segments; index++) {
    const ready = precomputed?.({ segment: index, segments: task.segments, window, refit });
    if (ready) {
      segments.push(ready);
      onProgress?.({ done: ready.from + ready.sigma.length - window, total });
      continue;
    }
    const steps = runSegment(task, index);
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      onProgress?.({ done: step.value, total });
      if (Math.abs(Date.now() - resumed) >= TURN) {
        await new Promise((resolve) => setTimeout(resolve));
        resumed = Date.now();
      }
      signal?.throwIfAborted();
    }
    segments.push(step.value);
  }
  return score(task, segments);
}
