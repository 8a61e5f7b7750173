// Scores of forecasts made anywhere. A VaR or ES is positive for a loss. An observation with a NaN is left out.

import { LogvolError, type TestResult } from '@logvol/core';
import { readSample } from '@logvol/core/internal/data';
import { check } from '@logvol/core/internal/options';
import type { BacktestTest, TrafficLight } from '../backtest/types';
import { onCommonRows } from '../compare/common-rows';
import { tailProbability } from '../forecast/options';
import { excessesOf, hitsOf, meanOf, meanQuantileLoss, qlikeLosses, zoneOf } from './losses';
import { christoffersen, dynamicQuantile, kupiec, shortfallTest } from './risk-tests';

type Columns = Readonly<Record<string, ArrayLike<number>>>;

/** Checked copies of columns of one length. */
function aligned(given: Columns): Float64Array[] {
  const names = Object.keys(given);
  const columns = names.map((name) => readSample(given[name], { name }, []).returns);
  const odd = columns.findIndex(({ length }) => length !== columns[0].length);
  if (odd < 0) return columns;
  const message = `"${names[odd]}" has ${columns[odd].length} values, and "${names[0]}" has ${columns[0].length}. Give one forecast for each outcome, with NaN where there is none.`;
  throw new LogvolError('misaligned', message);
}

function complete(given: Columns): Float64Array[] {
  const columns = onCommonRows(aligned(given));
  if (columns[0].length > 0) return columns;
  throw new LogvolError('too-short', 'No observation has both an outcome and a forecast. Give some that do.');
}

function requireEach(
  name: string,
  values: Float64Array,
  wanted: string,
  holds: (value: number) => boolean,
): void {
  const bad = values.find((value) => !holds(value));
  if (bad === undefined) return;
  throw new LogvolError(
    'bad-value',
    `"${name}" must be ${wanted}, and holds ${bad}. Fix that value, or mark it with NaN.`,
  );
}

const levelOf = (level: number): number => tailProbability(check.positive(level, 'level'), 'level');

function completeHits(returns: ArrayLike<number>, valueAtRisk: ArrayLike<number>): Float64Array {
  const [outcomes, risks] = complete({ returns, valueAtRisk });
  return hitsOf(outcomes, risks);
}

/** The mean of ln V + realised / V, where `realized` is ε², a sum of them, or a realised variance. Lower is better. */
export function qlike(realized: ArrayLike<number>, variance: ArrayLike<number>): number {
  const [squares, forecasts] = complete({ realized, variance });
  requireEach('realized', squares, 'squares, which are never negative', (value) => value >= 0);
  requireEach('variance', forecasts, 'positive', (value) => value > 0);
  return meanOf(qlikeLosses(squares, forecasts.map(Math.sqrt)));
}

/** For each observation, 1 if its return is below minus its VaR, 0 if not, and NaN if either is missing. */
export function violations(returns: ArrayLike<number>, valueAtRisk: ArrayLike<number>): Float64Array {
  const [outcomes, risks] = aligned({ returns, valueAtRisk });
  return hitsOf(outcomes, risks);
}

/** Tests that the VaR is violated at the rate `level` (Kupiec 1995). */
export function kupiecTest(
  returns: ArrayLike<number>,
  valueAtRisk: ArrayLike<number>,
  level: number,
): TestResult {
  return kupiec(completeHits(returns, valueAtRisk), levelOf(level));
}

/** Tests that the violations have the rate `level` and do not cluster (Christoffersen 1998). */
export function christoffersenTest(
  returns: ArrayLike<number>,
  valueAtRisk: ArrayLike<number>,
  level: number,
): TestResult {
  return christoffersen(completeHits(returns, valueAtRisk), levelOf(level));
}

/** Tests that neither earlier violations nor the VaR predict a violation (Engle and Manganelli 2004). */
export function dynamicQuantileTest(
  returns: ArrayLike<number>,
  valueAtRisk: ArrayLike<number>,
  level: number,
): BacktestTest {
  const [outcomes, risks] = complete({ returns, valueAtRisk });
  return dynamicQuantile(hitsOf(outcomes, risks), risks, levelOf(level));
}

/**
 * Tests that the losses beyond the VaR are on average no larger than the ES (McNeil and Frey 2000). Each excess is
 * divided by its `scale`: pass the forecast σ, or the VaR where σ is not known.
 */
export function expectedShortfallTest(
  returns: ArrayLike<number>,
  valueAtRisk: ArrayLike<number>,
  expectedShortfall: ArrayLike<number>,
  scale: ArrayLike<number>,
): BacktestTest {
  const columns = complete({ returns, valueAtRisk, expectedShortfall, scale });
  requireEach('scale', columns[3], 'positive', (value) => value > 0);
  return shortfallTest(excessesOf(...columns));
}

/** The mean of (level − 1{r < q}) (r − q), with q = −VaR. Lower is better. */
export function quantileLoss(
  returns: ArrayLike<number>,
  valueAtRisk: ArrayLike<number>,
  level: number,
): number {
  const [outcomes, risks] = complete({ returns, valueAtRisk });
  return meanQuantileLoss(outcomes, risks, levelOf(level));
}

/** The Basel zone of the violations among the last 250 forecasts. At 1%, up to 4 is green, and 10 or more is red. */
export function trafficLight(
  returns: ArrayLike<number>,
  valueAtRisk: ArrayLike<number>,
  level: number,
): TrafficLight {
  return zoneOf(completeHits(returns, valueAtRisk), levelOf(level));
}
