import type { Model } from '@logvol/core';
import { check } from '@logvol/core/internal/options';
import { runSegment } from './run-segment';
import { score } from './score';
import type { BacktestPlan } from './segments';
import { readTask, type Task } from './task';
import type { BacktestOptions } from './types';

/**
 * A backtest split into segments, for threads or machines to share. Each makes the same plan from the same
 * arguments and runs some of its segments. Scored together, they equal `backtest` to the bit.
 */
export function planBacktest(
  model: Model,
  returns: ArrayLike<number>,
  options: Omit<BacktestOptions, 'onProgress' | 'signal'> = {},
): BacktestPlan {
  return planOf(readTask(model, returns, options));
}

/** The same for any subject. */
export function planOf(task: Task): BacktestPlan {
  return {
    segments: task.segments,
    run(segment) {
      const steps = runSegment(task, check.wholeNumber(0, task.segments - 1)(segment, 'segment'));
      let step = steps.next();
      while (!step.done) step = steps.next();
      return step.value;
    },
    score: (segments) => score(task, segments),
  };
}
