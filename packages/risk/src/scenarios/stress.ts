import type { Warning } from '@logvol/core';
import { invalidOption, say } from '@logvol/core/internal/options';
import { countBefore } from '../join/calendar';
import type { PortfolioRisk, StressedRisk } from '../types';
import { figuresBy } from './figures';
import { empirical, tailOfSorted } from './measures';

const YEAR = 250;
const LEVEL = 0.025;
/** With fewer dates a span has no tail. */
const FEWEST = 10;

/** The first of the spans of 250 dates with the largest 2.5% ES. */
function worstSpan(profits: Float64Array): [from: number, to: number] {
  const length = Math.min(YEAR, profits.length);
  const rank = Math.ceil((length - 1) * LEVEL);
  let [start, largest, edge] = [0, -Infinity, Infinity];
  for (let from = 0; from + length <= profits.length; from++) {
    // The ES moves only when a profit in the tail comes or goes.
    if (profits[from - 1] > edge && profits[from + length - 1] > edge) continue;
    const sorted = profits.slice(from, from + length).sort();
    const { expectedShortfall } = tailOfSorted(sorted, LEVEL);
    edge = sorted[rank];
    if (expectedShortfall > largest) [start, largest] = [from, expectedShortfall];
  }
  return [start, start + length];
}

/** A span may start on a holiday, or a weekend before the first return. */
const WEEK = 7 * 86_400_000;

function chosenSpan(dates: readonly string[], span: string): [from: number, to: number, warnings: Warning[]] {
  const [first, last] = span.split('..');
  const days = dates.map((date) => date.slice(0, 10));
  const [from, to] = [countBefore(days, first), countBefore(days, last, true)];
  const [begins, ends] = [days[0], days[days.length - 1]];
  const reach = `the positions have returns in common from ${begins} to ${ends}`;
  if (to - from < FEWEST)
    throw invalidOption(
      'stress',
      `covers ${to - from} dates, and needs ${FEWEST}: ${reach}. Choose a span within them, or give the latest position a proxy.`,
    );
  const isCut = Date.parse(begins) - Date.parse(first) > WEEK || Date.parse(last) - Date.parse(ends) > WEEK;
  const message = say`The stressed figures cover only a part of ${span}, since ${reach}.`;
  return [from, to, isCut ? [{ code: 'lost-rows', ...message }] : []];
}

export function stressOf(
  { dates, profits }: PortfolioRisk['history'],
  span: string,
  levels: readonly number[],
): { stress: StressedRisk; warnings: Warning[] } {
  const worst = span === 'worst';
  const [from, to, warnings = []] = worst ? worstSpan(profits) : chosenSpan(dates, span);
  const tails = empirical.tails(profits.subarray(from, to), levels);
  const figures = figuresBy(levels, (name, _, at) => tails[at][name]);
  return { stress: { from: dates[from], to: dates[to - 1], dates: to - from, worst, ...figures }, warnings };
}
