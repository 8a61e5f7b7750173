import { LogvolError, type Params } from '@logvol/core';
import { say, shifted } from '@logvol/core/internal/options';
import { fitWindow, lastGoodFit } from './fit-window';
import { Forecaster, type Recorder } from './forecaster';
import { isWild } from './is-wild';
import type { BacktestSegment } from './segments';
import { sumsOver, type Fitted } from './subject';
import { windowStart, type Task } from './task';
import { WindowTally } from './window-warnings';

type Failure = BacktestSegment['failures'][number];

const OVERFLOW = {
  code: 'overflow',
  message:
    'The volatility collapsed or exploded, far from the size of the returns. Look for extreme values, or use a longer window.',
} as const;

/** ε² of each row, which for a positive series is the value itself. It comes from the data, so a zero counts for every model. */
function squareOf({ subject: { series, sample } }: Task, row: number, mean: number): number {
  return series === 'levels' ? sample.returns[row] : (sample.returns[row] - mean) ** 2;
}

/** The forecaster of an earlier fit, with its state run on up to the index `to`. */
function carriedTo(
  task: Task,
  to: number,
  earlier: { fit: Fitted | LogvolError; row: number } | null,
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
  const { subject, horizon } = task;
  const to = Math.min(from + task.stride, task.end);
  const blank = (): Float64Array => new Float64Array((to - from) / horizon).fill(NaN);
  const squares = new Float64Array(to - from).fill(NaN);
  const failures: Failure[] = [];
  const tally = new WindowTally(task);
  const segment = {
    from,
    mean: blank(),
    sigma: blank(),
    valueAtRisk: task.levels.map(blank),
    expectedShortfall: task.levels.map(blank),
    changes: task.bands.map(() => squares.slice()),
    failed: new Uint8Array((to - from) / horizon),
    failures,
  };
  let failure: Failure | null = null;
  const record: Recorder = (row, mean, forecast) => {
    squares[row - from] = squareOf(task, row, mean);
    if (forecast instanceof LogvolError) failure ??= { row, code: forecast.code, ...say`${forecast}` };
    else if (forecast) {
      const at = (row - from) / horizon;
      segment.mean[at] = forecast.mean;
      segment.sigma[at] = forecast.sigma;
      forecast.valueAtRisk.forEach((risk, level) => {
        segment.valueAtRisk[level][at] = risk;
        segment.expectedShortfall[level][at] = forecast.expectedShortfall[level];
      });
      forecast.changes?.forEach((quantiles, h) =>
        quantiles.forEach((quantile, band) => (segment.changes[band][row - from + h] = quantile)),
      );
    }
  };

  let forecaster: Forecaster | null = null;
  let warmStart: Params | undefined;
  let tookShortcut = false;
  for (let row = from; row < to; row += task.refit) {
    const end = Math.min(row + task.refit, to);
    const lean = warmStart && subject.shortcut?.(windowStart(task, row), row, warmStart);
    if (lean && !isWild(subject, row, lean.sigma)) {
      record(row, lean.mean, lean);
      warmStart = lean.params;
      tookShortcut = true;
      yield end - task.window;
      continue;
    }

    const fit = fitWindow(task, row, warmStart);
    failure = null;
    if (fit instanceof LogvolError) {
      failure = { row, code: fit.code, ...shifted(say`${fit}`, windowStart(task, row)) };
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
      segment.failed.fill(1, Math.floor((failure.row - from) / horizon), (end - from) / horizon);
    }
    yield end - task.window;
  }
  const { checked, warnings, outliers } = tally;
  return { ...segment, squares: sumsOver(squares, horizon), checked, warnings, outliers };
}
