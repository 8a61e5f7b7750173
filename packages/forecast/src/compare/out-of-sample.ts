import { total } from '@logvol/linalg/internal';
import { onCommonRows, ranksOf } from './common-rows';
import { dieboldMariano, LOSS_TIE } from './diebold-mariano';
import type { OutOfSampleScore } from './types';

/** On fewer forecasts, the normal limit of the tests is no guide. */
export const FEWEST_FORECASTS = 50;
const LEVEL = 0.05;

/** Scores on the rows that all have a loss for, or `null` if those are too few. The first of equals is the benchmark. */
export function scoreOutOfSample(
  losses: readonly Float64Array[],
): { rows: number; scores: OutOfSampleScore[] } | null {
  const common = onCommonRows(losses);
  const rows = common[0].length;
  if (rows < FEWEST_FORECASTS) return null;
  const qlike = common.map((loss) => total(loss) / rows);
  const ranks = ranksOf(qlike, LOSS_TIE);
  const best = ranks.indexOf(1);
  const scores = dieboldMariano(common, best).map((test, i) => ({
    qlike: qlike[i],
    rank: ranks[i],
    dieboldMariano: i === best ? null : test,
    worseThanBest: ranks[i] > 1 && test.adjustedPValue < LEVEL,
  }));
  return { rows, scores };
}
