import { LogvolError, type Warning } from '@logvol/core';
import { fitWindow, lastGoodFit } from './fit-window';
import { Forecaster, type Stretch } from './forecaster';
import type { Task } from './task';
import type { BacktestSegment } from './types';
import { windowWarnings } from './window-warnings';

type Failure = BacktestSegment['failures'][number];

const OVERFLOW = {
  code: 'overflow',
  message:
    'The volatility left the range of numbers, and its state was started again. Look for extreme values.',
} as const;

/** valueAtRisk = −(mean + σ q), and the expected shortfall likewise with the mean of z at or below q. */
function record(segment: BacktestSegment, at: number, { mean, sigma }: Stretch, { tails }: Forecaster): void {
  segment.mean.set(mean, at);
  segment.sigma.set(sigma, at);
  tails.forEach((tail, level) => {
    for (let t = 0; t < mean.length; t++) {
      segment.valueAtRisk[level][at + t] = -(mean[t] + sigma[t] * tail.quantile);
      segment.expectedShortfall[level][at + t] = -(mean[t] + sigma[t] * tail.mean);
    }
  });
}

function carriedInto(task: Task, index: number): Forecaster | null {
  const found = lastGoodFit(task, index);
  if (found === null) return null;
  const forecaster = new Forecaster(task, found.fit, found.row);
  forecaster.runTo(task.window + index * task.stride);
  return forecaster;
}

/**
 * The forecasts of one segment, from the data alone. Its first refit searches from all starts, and each later one
 * from the last estimate. It pauses after each refit, with the number of rows of the whole backtest then done.
 */
export function* runSegment(task: Task, index: number): Generator<number, BacktestSegment> {
  const from = task.window + index * task.stride;
  const to = Math.min(from + task.stride, task.sample.length);
  const blank = (): Float64Array => new Float64Array(to - from).fill(NaN);
  const failures: Failure[] = [];
  const warnings: Warning[] = [];
  const segment: BacktestSegment = {
    from,
    mean: blank(),
    sigma: blank(),
    valueAtRisk: task.levels.map(blank),
    expectedShortfall: task.levels.map(blank),
    failed: new Uint8Array(to - from),
    failures,
    warnings,
  };

  let forecaster: Forecaster | null = null;
  let hasFitted = false;
  for (let row = from; row < to; row += task.refit) {
    const end = Math.min(row + task.refit, to);
    const fit = fitWindow(task, row, hasFitted ? forecaster?.fit.params : undefined);
    let failure: Failure | null = null;
    if (fit instanceof LogvolError) {
      failure = { row, code: fit.code, message: fit.message };
      if (row === from) forecaster = carriedInto(task, index);
    } else {
      forecaster = new Forecaster(task, fit, row);
      if (!hasFitted) warnings.push(...windowWarnings(task, fit, row));
      hasFitted = true;
    }
    if (forecaster) {
      const stretch = forecaster.runTo(end);
      record(segment, row - from, stretch, forecaster);
      if (stretch.overflow !== null) failure ??= { row: stretch.overflow, ...OVERFLOW };
    }
    if (failure) {
      failures.push(failure);
      segment.failed.fill(1, failure.row - from, end - from);
    }
    yield end - task.window;
  }
  return segment;
}
