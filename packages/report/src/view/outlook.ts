import type { ForecastStep, Outlook } from '@logvol/forecast';
import { stepName, volatilityTerms, type Answered } from '../text/forecast-answer';
import { count, errorFigure, percent } from '../text/numbers';
import { madeBy, type OfReturns } from '../text/units';
import { sentences } from './blocks';
import type { View } from './types';
import { amount } from './wording';

/** A change of less than this share over the horizon is called none. */
const STEADY = 0.01;
const MOST_FIGURES = 4;

function trendText(
  first: number | null,
  last: number | null,
  source: OfReturns['source'],
  error?: number | null,
): string {
  if (first === null || last === null) return 'and its expectation is infinite';
  if (Math.abs(last / first - 1) < STEADY) return 'and is about the same';
  return `and ${last > first ? 'rises' : 'falls'} to ${amount(last, source, error)}`;
}

const noted = (note: string, error?: number | null): string =>
  error ? `${note}; Monte Carlo error ${errorFigure(error)}` : note;

/** The annualised volatility over each span, in a sentence and in figures. */
function annualOutlook(owner: string, forecast: Answered): Pick<View, 'lead' | 'figures'> | null {
  const terms = volatilityTerms(forecast);
  if (terms.length === 0) return null;
  const values = terms.map((term) =>
    amount(term.annualizedVolatility, madeBy(forecast), term.monteCarloError),
  );
  const parts = terms.map(({ span }, i) => `${values[i]} for the next ${span}`);
  const listed = [parts.slice(0, -1).join(', '), parts[parts.length - 1]].filter(Boolean).join(' and ');
  return {
    lead: `The annualised volatility${owner} is ${listed}.`,
    figures: terms.map((term, i) => ({
      label: `Volatility, next ${term.span}`,
      value: values[i],
      note: noted(
        `annualised, ${term.steps > 1 ? `over ${count(term.steps, stepName(forecast))}` : (term.target ?? 'one step')}`,
        term.monteCarloError,
      ),
    })),
  };
}

/** The answer of a forecast of one series or of a portfolio, in words and in figures. `owner` is such as ` of DAX`. */
export function outlook(
  owner: string,
  steps: readonly ForecastStep[],
  { isLevels, ...summary }: Omit<Answered, 'steps'> & { isLevels: boolean },
): Pick<View, 'lead' | 'figures'> {
  const { levels, tail } = summary;
  const source = madeBy(summary);
  const forecast = { ...summary, steps };
  const [annual, name] = [annualOutlook(owner, forecast), stepName(forecast)];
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
    hasRisk && last !== first ? `, or ${loss(last.cumulative)} over ${count(last.step, name)}` : '';
  const figures = [
    ...(annual?.figures ?? [{ label: `Next ${quantity}`, value: amount(now, source), note: when }]),
  ];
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
  if (last !== first && (hasRisk || !annual)) {
    figures.push(
      hasRisk
        ? {
            label: `VaR ${percent(p)}`,
            value: loss(last.cumulative),
            note: noted(`over ${count(last.step, name)}`, last.cumulative.monteCarloError?.valueAtRisk[p]),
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
      annual?.lead ?? `The ${quantity}${owner} is ${amount(now, source)} for ${when}${trend}.`,
      !annual && !isLevels && 'To annualise it, give the observations in a year.',
      hasRisk &&
        `There is a ${percent(p)} chance of ${tail === 'upper' ? 'a rise of' : 'losing'} more than ${loss(first)} in the next ${name}${overAll}${source?.transform === 'log' ? ', in log returns' : ''}.`,
    ),
    figures: figures.slice(0, MOST_FIGURES),
  };
}
