import { LogvolError, type Warning } from '@logvol/core';
import { invalidOption, named, placeOf, say } from '@logvol/core/internal/options';
import type { RiskTail } from '../forecast/types';
import { priceRows, scorePrices } from '../prices/coverage';
import { scoreValueAtRisk } from '../scores/level-scores';
import { excessesOf, hitsOf, meanOf, qlikeLosses } from '../scores/losses';
import { shortfallTest } from '../scores/risk-tests';
import { asGains } from '../shocks/mirror';
import type { BacktestSegment } from './segments';
import { sumsOver } from './subject';
import type { Task } from './task';
import type { Backtest, BacktestLevel, BacktestRows } from './types';
import { backtestWarnings } from './window-warnings';

/** One column of all segments, with an entry for each origin. */
function joined(
  { window, end, horizon }: Task,
  segments: readonly BacktestSegment[],
  part: (segment: BacktestSegment) => ArrayLike<number>,
): Float64Array {
  const all = new Float64Array((end - window) / horizon);
  for (const segment of segments) all.set(part(segment), (segment.from - window) / horizon);
  return all;
}

function rowsOf(task: Task, segments: readonly BacktestSegment[], squares: Float64Array): BacktestRows {
  const { subject, window, end, horizon, levels, bands, prices } = task;
  const { dates } = subject.sample;
  const returns = sumsOver(subject.sample.returns.subarray(window, end), horizon);
  const row = new Int32Array(returns.length).map((_, t) => window + t * horizon + 1);
  const join = (part: (segment: BacktestSegment) => ArrayLike<number>): Float64Array =>
    joined(task, segments, part);
  const byLevel = (column: (i: number) => Float64Array): Record<string, Float64Array> =>
    Object.fromEntries(levels.map((level, i) => [level, column(i)]));
  const mean = join((segment) => segment.mean);
  const sigma = join((segment) => segment.sigma);
  const qlike = qlikeLosses(squares, sigma);
  const valueAtRisk = byLevel((i) => join((segment) => segment.valueAtRisk[i]));
  const changes = bands.map((_, i) =>
    joined({ ...task, horizon: 1 }, segments, (segment) => segment.changes?.[i] ?? []),
  );
  return {
    row,
    date: dates && Array.from(row, (place) => dates[place - 1]),
    return: returns,
    mean,
    sigma,
    qlike,
    valueAtRisk,
    expectedShortfall: byLevel((i) => join((segment) => segment.expectedShortfall[i])),
    violation: byLevel((i) =>
      hitsOf(asGains(returns, task.tail), valueAtRisk[levels[i]]).map((hit, t) =>
        Number.isNaN(qlike[t]) ? NaN : hit,
      ),
    ),
    failed: new Uint8Array(join((segment) => segment.failed)),
    ...(prices && bands.length > 0 && { prices: priceRows(prices, task, changes) }),
  };
}

const scored = ({ qlike }: BacktestRows, values: Float64Array): Float64Array =>
  values.filter((_, t) => !Number.isNaN(qlike[t]));

function scoreLevel(rows: BacktestRows, level: number, tail?: RiskTail): BacktestLevel {
  const [returns, valueAtRisk, shortfall, sigma] = [
    asGains(rows.return, tail),
    rows.valueAtRisk[level],
    rows.expectedShortfall[level],
    rows.sigma,
  ].map((values) => scored(rows, values));
  const excesses = excessesOf(returns, valueAtRisk, shortfall, sigma);
  return { ...scoreValueAtRisk(returns, valueAtRisk, level), expectedShortfall: shortfallTest(excesses) };
}

/** The scores of each level, on the rows that have a `qlike`. */
export function scoreLevels(rows: BacktestRows, tail?: RiskTail): Backtest['levels'] {
  return Object.fromEntries(
    Object.keys(rows.valueAtRisk).map((key) => [key, scoreLevel(rows, Number(key), tail)]),
  );
}

function failureWarning(
  task: Task,
  rows: BacktestRows,
  failures: BacktestSegment['failures'],
  refits: number,
): Warning {
  const blank = rows.sigma.filter(Number.isNaN).length;
  const unscored =
    blank === 0 ? '' : ` The observations left without a forecast, ${blank} in all, are not scored.`;
  return {
    code: 'failed-windows',
    ...say`${failures.length} of the ${refits} windows failed, and the run went on with the last good
        parameters.${unscored} The first failure was at ${placeOf(task.subject.sample, failures[0].row)}:
        ${failures[0]}`,
  };
}

/** Joins the segments of a backtest, and scores their forecasts. It fits nothing. */
export function score(task: Task, given: readonly BacktestSegment[]): Backtest {
  const { window, refit, expanding, horizon } = task;
  const { sample } = task.subject;
  const segments = given.toSorted((a, b) => a.from - b.from);
  if (
    segments.length !== task.segments ||
    segments.some(({ from }, i) => from !== window + i * task.stride)
  ) {
    throw invalidOption('segments', `must hold each of the ${task.segments} segments of this plan once.`);
  }
  const squares = joined(task, segments, (segment) => segment.squares);
  const rows = rowsOf(task, segments, squares);
  const failures = segments.flatMap((segment) => segment.failures);
  const losses = scored(rows, rows.qlike);
  if (rows.sigma.every(Number.isNaN)) {
    const [first] = failures;
    throw new LogvolError(
      first.code,
      say`No window of ${window} observations gave a forecast. In the first: ${first}`,
    );
  }
  if (losses.length === 0) {
    const message = say`${sample.subject} is missing
      ${horizon === 1 ? 'at every observation' : 'within every horizon'} with a forecast. Give a shorter
      ${named('window')}, or more data.`;
    throw new LogvolError('too-short', message, { option: 'window' });
  }
  const errors = squares.map((square, t) => (square - rows.sigma[t] ** 2) ** 2);
  const refits = Math.ceil((task.end - window) / refit);
  const warnings = backtestWarnings(task, rows, segments);
  return {
    window,
    refit,
    expanding,
    ...(horizon > 1 && { horizon }),
    ...(task.tail === 'upper' && { tail: task.tail }),
    forecasts: losses.length,
    qlike: meanOf(losses),
    squaredError: meanOf(scored(rows, errors)),
    levels: scoreLevels(rows, task.tail),
    ...scorePrices(rows),
    refits,
    failures: failures.length,
    warnings: failures.length > 0 ? [...warnings, failureWarning(task, rows, failures, refits)] : warnings,
    rows,
  };
}
