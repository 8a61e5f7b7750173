import type { ForecastStep, Outlook } from '@logvol/forecast';
import { count, errorFigure } from '../text/numbers';
import { percent } from '../text/step-table';
import type { Source } from '../summary/types';
import { sentences } from './blocks';
import type { View } from './types';
import { amount } from './wording';

/** A change of less than this share over the horizon is called none. */
const STEADY = 0.01;

function trendText(
  first: number | null,
  last: number | null,
  source: Source | null,
  error?: number | null,
): string {
  if (first === null || last === null) return 'and its expectation is infinite';
  if (Math.abs(last / first - 1) < STEADY) return 'and is about the same';
  return `and ${last > first ? 'rises' : 'falls'} to ${amount(last, source, error)}`;
}

const noted = (note: string, error?: number | null): string =>
  error ? `${note}; Monte Carlo error ${errorFigure(error)}` : note;

/** The answer of a forecast of one series or of a portfolio, in words and in figures. `owner` is such as ` of DAX`. */
export function outlook(
  owner: string,
  steps: readonly ForecastStep[],
  { levels, source, isLevels }: { levels: readonly number[]; source: Source | null; isLevels: boolean },
): Pick<View, 'lead' | 'figures'> {
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const quantity = isLevels ? 'expected value' : 'volatility';
  const [now, then] = [first, last].map((step) => (isLevels ? step.mean : step.volatility));
  const lastError = last.monteCarloError?.[isLevels ? 'mean' : 'volatility'];
  const when = first.target ?? 'the next period';
  const trend = last === first ? '' : `, ${trendText(now, then, source, lastError)} at step ${last.step}`;
  const p = Math.min(...levels);
  const hasRisk = !isLevels && levels.length > 0;
  const loss = (step: Outlook): string =>
    amount(step.valueAtRisk[p], source, step.monteCarloError?.valueAtRisk[p]);
  const overAll =
    hasRisk && last !== first ? `, or ${loss(last.cumulative)} over all ${last.step} periods` : '';
  const figures = [{ label: `Next ${quantity}`, value: amount(now, source), note: when }];
  if (hasRisk) {
    figures.push(
      {
        label: `VaR ${percent(p)}`,
        value: loss(first),
        note: noted(when, first.monteCarloError?.valueAtRisk[p]),
      },
      {
        label: `ES ${percent(p)}`,
        value: amount(first.expectedShortfall[p], source, first.monteCarloError?.expectedShortfall[p]),
        note: noted(when, first.monteCarloError?.expectedShortfall[p]),
      },
    );
  }
  if (last !== first) {
    figures.push(
      hasRisk
        ? {
            label: `VaR ${percent(p)}`,
            value: loss(last.cumulative),
            note: noted(
              `over ${count(last.step, 'period')}`,
              last.cumulative.monteCarloError?.valueAtRisk[p],
            ),
          }
        : {
            label: `Last ${quantity}`,
            value: amount(then, source, lastError),
            note: noted(last.target ?? `step ${last.step}`, lastError),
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
