import { LogvolError, type Warning } from '@logvol/core';
import { invalidOption } from '@logvol/core/internal/options';
import { total } from '@logvol/linalg/internal';
import { christoffersen, dynamicQuantile, kupiec, shortfallTest } from './risk-tests';
import type { BacktestSegment } from './segments';
import { placeOf, type Task } from './task';
import type { Backtest, BacktestLevel, BacktestRows } from './types';
import { backtestWarnings } from './window-warnings';

const meanOf = (values: Float64Array): number => total(values) / values.length;

/** ε², which for a positive series is the value itself. It comes from the data, so a zero counts for every model. */
function squaresOf({ model }: Task, returns: Float64Array, mean: Float64Array): Float64Array {
  return model.series === 'levels' ? returns : returns.map((value, t) => (value - mean[t]) ** 2);
}

function rowsOf(task: Task, segments: readonly BacktestSegment[]): BacktestRows {
  const { sample, window, levels } = task;
  const returns = sample.returns.slice(window);
  const join = (part: (segment: BacktestSegment) => ArrayLike<number>): Float64Array => {
    const all = new Float64Array(returns.length);
    for (const segment of segments) all.set(part(segment), segment.from - window);
    return all;
  };
  const byLevel = (column: (i: number) => Float64Array): Record<string, Float64Array> =>
    Object.fromEntries(levels.map((level, i) => [level, column(i)]));
  const mean = join((segment) => segment.mean);
  const sigma = join((segment) => segment.sigma);
  const qlike = squaresOf(task, returns, mean).map(
    (square, t) => 2 * Math.log(sigma[t]) + square / sigma[t] / sigma[t],
  );
  const valueAtRisk = byLevel((i) => join((segment) => segment.valueAtRisk[i]));
  return {
    row: new Int32Array(returns.length).map((_, t) => window + t + 1),
    date: sample.dates?.slice(window) ?? null,
    return: returns,
    mean,
    sigma,
    qlike,
    valueAtRisk,
    expectedShortfall: byLevel((i) => join((segment) => segment.expectedShortfall[i])),
    violation: byLevel((i) =>
      valueAtRisk[levels[i]].map((risk, t) => (Number.isNaN(qlike[t]) ? NaN : Number(returns[t] < -risk))),
    ),
    failed: new Uint8Array(join((segment) => segment.failed)),
  };
}

const scored = ({ qlike }: BacktestRows, values: Float64Array): Float64Array =>
  values.filter((_, t) => !Number.isNaN(qlike[t]));

function scoreLevel(rows: BacktestRows, level: number): BacktestLevel {
  const hits = scored(rows, rows.violation[level]);
  const excesses = rows.expectedShortfall[level]
    .map((shortfall, t) => (-rows.return[t] - shortfall) / rows.sigma[t])
    .filter((_, t) => rows.violation[level][t] === 1);
  return {
    violations: excesses.length,
    expected: level * hits.length,
    rate: excesses.length / hits.length,
    kupiec: kupiec(hits, level),
    christoffersen: christoffersen(hits, level),
    dynamicQuantile: dynamicQuantile(hits, scored(rows, rows.valueAtRisk[level]), level),
    expectedShortfall: shortfallTest(excesses),
  };
}

function failureWarning(
  task: Task,
  rows: BacktestRows,
  failures: BacktestSegment['failures'],
  refits: number,
): Warning {
  const blank = rows.sigma.filter(Number.isNaN).length;
  const unscored = blank === 0 ? '' : ` The rows left without a forecast, ${blank} in all, are not scored.`;
  return {
    code: 'failed-windows',
    message:
      `${failures.length} of the ${refits} windows failed, and the run went on with the last good parameters.` +
      `${unscored} The first failure was at ${placeOf(task, failures[0].row)}: ${failures[0].message}`,
  };
}

/** Joins the segments of a backtest, and scores their forecasts. It fits nothing. */
export function score(task: Task, given: readonly BacktestSegment[]): Backtest {
  const { window, refit, expanding, sample } = task;
  const segments = given.toSorted((a, b) => a.from - b.from);
  if (
    segments.length !== task.segments ||
    segments.some(({ from }, i) => from !== window + i * task.stride)
  ) {
    throw invalidOption('segments', `must hold each of the ${task.segments} segments of this plan once.`);
  }
  const rows = rowsOf(task, segments);
  const failures = segments.flatMap((segment) => segment.failures);
  const losses = scored(rows, rows.qlike);
  if (rows.sigma.every(Number.isNaN)) {
    const [{ code, message }] = failures;
    throw new LogvolError(code, `No window of ${window} rows gave a forecast. In the first: ${message}`);
  }
  if (losses.length === 0) {
    const message = `${sample.subject} is missing on every row with a forecast. Give a shorter --window, or more data.`;
    throw new LogvolError('too-short', message, { option: 'window' });
  }
  const errors = squaresOf(task, rows.return, rows.mean).map(
    (square, t) => (square - rows.sigma[t] ** 2) ** 2,
  );
  const refits = Math.ceil((sample.length - window) / refit);
  const warnings = backtestWarnings(task, rows, segments);
  return {
    window,
    refit,
    expanding,
    forecasts: losses.length,
    qlike: meanOf(losses),
    squaredError: meanOf(scored(rows, errors)),
    levels: Object.fromEntries(task.levels.map((level) => [level, scoreLevel(rows, level)])),
    refits,
    failures: failures.length,
    warnings: failures.length > 0 ? [...warnings, failureWarning(task, rows, failures, refits)] : warnings,
    rows,
  };
}
