import type { Holding } from '../join/join-book';
import type { PortfolioRisk, WorstScenario } from '../types';
import { worstFirst } from './measures';
import { profitsOf, type Scenarios } from './profits';

const SHOWN = 10;

/** The one-day scenarios that lose most. They are those of the last dates of the history. */
export function worstScenarios(
  holdings: readonly Holding[],
  scenarios: Scenarios,
  history: PortfolioRisk['history'],
): WorstScenario[] {
  const profits = profitsOf(holdings, scenarios);
  const skipped = history.dates.length - profits.length;
  return worstFirst(profits)
    .slice(0, SHOWN)
    .filter((s) => profits[s] < 0)
    .map((s) => {
      const lossOf = ({ instrument, worth }: Holding): number => -worth * scenarios[instrument][s];
      const heaviest = holdings.reduce((a, b) => (lossOf(b) > lossOf(a) ? b : a));
      return {
        date: history.dates[skipped + s],
        loss: -profits[s],
        unfilteredLoss: 0 - history.profits[skipped + s],
        position: heaviest.key,
        positionLoss: lossOf(heaviest),
      };
    });
}
