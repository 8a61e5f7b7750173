import { total } from '@logvol/linalg/internal';
import { scoreLevels } from '../backtest/score';
import type { BacktestRows } from '../backtest/types';
import type { RiskTail } from '../forecast/types';
import { scorePrices } from '../prices/coverage';
import { onCommonRows, ranksOf } from './common-rows';
import { confidencePValues } from './confidence-set';
import { dieboldMariano, LOSS_TIE } from './diebold-mariano';
import type { OutOfSampleScore } from './types';

/** On fewer forecasts, the normal limit of the tests is no guide. */
export const FEWEST_FORECASTS = 50;
const LEVEL = 0.05;
const CONFIDENCE_SET_LEVEL = 0.1;

/** Scores on the rows that all have a loss for, or `null` if those are too few. The first of equals is the benchmark. */
export function scoreOutOfSample(
  losses: readonly Float64Array[],
): { rows: number; scores: Omit<OutOfSampleScore, 'levels'>[] } | null {
  const common = onCommonRows(losses);
  const rows = common[0].length;
  if (rows < FEWEST_FORECASTS) return null;
  const qlike = common.map((loss) => total(loss) / rows);
  const ranks = ranksOf(qlike, LOSS_TIE);
  const best = ranks.indexOf(1);
  const pValues = confidencePValues(common);
  const scores = dieboldMariano(common, best).map((test, i) => ({
    qlike: qlike[i],
    rank: ranks[i],
    dieboldMariano: i === best ? null : test,
    worseThanBest: ranks[i] > 1 && test.adjustedPValue < LEVEL,
    inConfidenceSet: pValues[i] >= CONFIDENCE_SET_LEVEL,
    confidenceSetPValue: pValues[i],
  }));
  return { rows, scores };
}

/** How each model's VaR, ES and price intervals held on the origins that all of them forecast. The backtests share their origins. */
export function scoreRisk(
  backtests: readonly BacktestRows[],
  tail?: RiskTail,
): Pick<OutOfSampleScore, 'levels' | 'priceCoverage'>[] {
  const qlike = backtests[0].qlike.map((loss, t) =>
    backtests.some((rows) => Number.isNaN(rows.qlike[t])) ? NaN : loss,
  );
  return backtests.map((rows) => ({
    levels: scoreLevels({ ...rows, qlike }, tail),
    ...scorePrices({ ...rows, qlike }),
  }));
}
