import { LogvolError, type Fit, type Params } from '@logvol/core';
import { fitWindow, lastGoodFit } from './fit-window';
import { Forecaster, type Recorder } from './forecaster';
import { isWild } from './is-wild';
import type { BacktestSegment, WindowNotes } from './segments';
import { tailsOf } from './tails';
import { windowStart, type Task } from './task';
import { WindowTally } from './window-warnings';

type Failure = BacktestSegment['failures'][number];

const OVERFLOW = {
  code: 'overflow',
  message:
    'The volatility collapsed or exploded, far from the size of the returns. Look for extreme values, or use a longer window.',
} as const;

/** valueAtRisk = −(mean + σ q), and the expected shortfall likewise with the mean of z at or below q. */
function recorder(segment: Omit<BacktestSegment, keyof WindowNotes>): Recorder {
  return (row, mean, sigma, tails) => {
    const at = row - segment.from;
    segment.mean[at] = mean;
    segment.sigma[at] = sigma;
    tails.forEach((tail, level) => {
      segment.valueAtRisk[level][at] = -(mean + sigma * tail.quantile);
      segment.expectedShortfall[level][at] = -(mean + sigma * tail.mean);
    });
  };
}

/** The forecaster of an earlier fit, with its state run on up to the index `to`. */
function carriedTo(
  task: Task,
  to: number,
  earlier: { fit: Fit | LogvolError; row: number } | null,
): Forecaster | null {
  if (earlier === null || earlier.fit instanceof LogvolError) return null;
  const forecaster = new Forecaster(task, earlier.fit, earlier.row);
  forecaster.runTo(to);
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
  const tally = new WindowTally(task);
  const segment = {
    from,
    mean: blank(),
    sigma: blank(),
    valueAtRisk: task.levels.map(blank),
    expectedShortfall: task.levels.map(blank),
    failed: new Uint8Array(to - from),
    failures,
  };
  const record = recorder(segment);

  let forecaster: Forecaster | null = null;
  let warmStart: Params | undefined;
  let tookShortcut = false;
  for (let row = from; row < to; row += task.refit) {
    const end = Math.min(row + task.refit, to);
    const lean = warmStart && task.refitter?.(windowStart(task, row), row, warmStart);
    if (lean && !isWild(task, row, lean.sigma)) {
      record(row, lean.mean, lean.sigma, tailsOf(task, lean));
      warmStart = lean.params;
      tookShortcut = true;
      yield end - task.window;
      continue;
    }

    const fit = fitWindow(task, row, warmStart);
    let failure: Failure | null = null;
    if (fit instanceof LogvolError) {
      failure = { row, code: fit.code, message: fit.message };
      if (row === from) forecaster = carriedTo(task, row, lastGoodFit(task, index));
      // The shortcut leaves no state, so its window is fitted in full.
      if (tookShortcut)
        forecaster = carriedTo(task, row, { fit: fitWindow(task, row - 1, warmStart), row: row - 1 });
    } else {
      forecaster = new Forecaster(task, fit, row);
      tally.add(fit, row);
      warmStart = fit.params;
    }
    tookShortcut = false;
    const wild = forecaster?.runTo(end, record) ?? null;
    if (wild !== null) failure ??= { row: wild, ...OVERFLOW };
    if (failure) {
      failures.push(failure);
      segment.failed.fill(1, failure.row - from, end - from);
    }
    yield end - task.window;
  }
  return { ...segment, checked: tally.checked, warnings: tally.warnings, outliers: tally.outliers };
}
