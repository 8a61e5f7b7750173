import type { ForecastStep } from '@logvol/forecast';
import { count } from '../text/numbers';
import { percent } from '../text/step-table';
import type { Source } from '../summary/types';
import { sentences } from './blocks';
import type { View } from './types';
import { amount } from './wording';

/** A change of less than this share over the horizon is called none. */
const STEADY = 0.01;

function trendText(first: number | null, last: number | null, source: Source | null): string {
  if (first === null || last === null) return 'and its expectation is infinite';
  if (Math.abs(last / first - 1) < STEADY) return 'and is about the same';
  return `and ${last > first ? 'rises' : 'falls'} to ${amount(last, source)}`;
}

/** The answer of a forecast of one series or of a portfolio, in words and in figures. `owner` is such as ` of DAX`. */
export function outlook(
  owner: string,
  steps: readonly ForecastStep[],
  { levels, source, isLevels }: { levels: readonly number[]; source: Source | null; isLevels: boolean },
): Pick<View, 'lead' | 'figures'> {
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const quantity = isLevels ? 'expected value' : 'volatility';
  const [now, then] = [first, last].map((step) => (isLevels ? step.mean : step.volatility));
  const when = first.target ?? 'the next period';
  const trend = last === first ? '' : `, ${trendText(now, then, source)} at step ${last.step}`;
  const p = Math.min(...levels);
  const hasRisk = !isLevels && levels.length > 0;
  const loss = (step: Pick<ForecastStep, 'valueAtRisk'>): string => amount(step.valueAtRisk[p], source);
  const overAll =
    hasRisk && last !== first ? `, or ${loss(last.cumulative)} over all ${last.step} periods` : '';
  const figures = [{ label: `Next ${quantity}`, value: amount(now, source), note: when }];
  if (hasRisk) {
    figures.push(
      { label: `VaR ${percent(p)}`, value: loss(first), note: when },
      {
        label: `ES ${percent(p)}`,
        value: amount(first.expectedShortfall[p], source),
        note: when,
      },
    );
  }
  if (last !== first) {
    figures.push(
      hasRisk
        ? {
            label: `VaR ${percent(p)}`,
            value: loss(last.cumulative),
            note: `over ${count(last.step, 'period')}`,
          }
        : {
            label: `Last ${quantity}`,
            value: amount(then, source),
            note: last.target ?? `step ${last.step}`,
          },
    );
  }
  return {
    lead: sentences(
      `The ${quantity}${owner} is ${amount(now, source)} for ${when}${trend}.`,
      hasRisk &&
        `There is a ${percent(p)} chance of losing more than ${loss(first)} in the first period${overAll}${source?.transform === 'log' ? ', in log returns' : ''}.`,
    ),
    figures,
  };
}
