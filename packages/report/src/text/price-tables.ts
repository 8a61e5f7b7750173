import type { Backtest, Comparison, Forecast, ForecastStep, PriceOutlook } from '@logvol/forecast';
import type { MultivariateForecastSummary } from '../summary/summarize-forecast';
import type { TitledRows } from './layout';
import { absent, count, errorFigure, figure, fixed, percent, pValue, supported } from './numbers';
import { shownSteps } from './step-table';
import { IN_PRICE_UNITS } from './units';

/** An exchange rate moves in its fifth digit. */
const DIGITS = 5;

export const priceFigure = (value: number, error = 0): string => supported(value, error, DIGITS);

/** An error that the figure's digits do not show is left out. */
const withError = (value: number, error: number): string =>
  priceFigure(value, error) + (error > 10 ** -DIGITS * Math.abs(value) ? ` ±${errorFigure(error)}` : '');

type Asked = Pick<Forecast, 'bands' | 'levels' | 'tail'>;

const headingsOf = ({ bands, levels }: Asked): string[] => [
  ...bands.map(percent),
  ...levels.map((p) => `VaR ${percent(p)}`),
];

function cellsOf({ bands, levels }: Asked, { monteCarloError: error, ...price }: PriceOutlook): string[] {
  return [
    ...bands.map((p) => withError(price.quantiles[p], error.quantiles[p])),
    ...levels.map((p) => withError(price.valueAtRisk[p], error.valueAtRisk[p])),
  ];
}

const riskText = ({ levels, tail }: Asked): string =>
  levels.length > 0 ? `, and VaR as the ${tail === 'upper' ? 'rise' : 'fall'}` : '';

/** The price of one series at each step, if the forecast has it. */
export function priceTables(forecast: Asked & Pick<Forecast, 'steps' | 'price'>): TitledRows[] {
  const { steps, price: origin } = forecast;
  const headings = headingsOf(forecast);
  if (origin === undefined || headings.length === 0 || !steps[0].price) return [];
  const dated = (cell: string | null): string[] => (steps[0].target === null ? [] : [cell ?? '']);
  const rows = shownSteps(steps).flatMap(({ step, target, price }) =>
    price ? [[String(step), ...dated(target), ...cellsOf(forecast, price)]] : [],
  );
  return [
    {
      title: `Price, ${IN_PRICE_UNITS}: quantiles${riskText(forecast)} from the last, ${priceFigure(origin.last)}`,
      rows: [['Step', ...dated('Date'), ...headings], ...rows],
    },
  ];
}

/** The price of each of several series, at the first step and the last. */
export function seriesPriceTables(forecast: MultivariateForecastSummary): TitledRows[] {
  const { names, series, prices, horizon } = forecast;
  if (prices === undefined) return [];
  const cells = ({ price }: ForecastStep): string[] =>
    price ? cellsOf(forecast, price) : headingsOf(forecast).map(() => absent);
  return [...new Set([1, horizon])].map((step) => ({
    title: `Each price at step ${step}, in its own unit: quantiles${riskText(forecast)} from the last`,
    rows: [
      ['', 'Last', ...headingsOf(forecast)],
      ...names.map((name) => [name, priceFigure(prices[name].last), ...cells(series[name].steps[step - 1])]),
    ],
  }));
}

const rateText = (rate: number): string => `${fixed(100 * rate, 1)}%`;

export const COVERAGE_NOTE =
  `Kupiec is the p-value of the test that an interval covers its stated share. Width and score are means ${IN_PRICE_UNITS}; ` +
  'the interval score adds a penalty for each miss to the width, and lower is better.';

const intervalTitle = (share: string, { lower, upper }: Record<'lower' | 'upper', number>): string =>
  `Price intervals of ${percent(Number(share))}, from the ${percent(lower)} to the ${percent(upper)} quantile`;

/** For each interval, how it held at every step. */
export function coverageTables({ priceCoverage = {} }: Pick<Backtest, 'priceCoverage'>): TitledRows[] {
  return Object.entries(priceCoverage).map(([share, interval]) => ({
    title: intervalTitle(share, interval),
    rows: [
      ['Step', 'Covered', 'Below', 'Above', 'Forecasts', 'Kupiec', 'Width', 'Score'],
      ...interval.steps.map((found) => [
        String(found.step),
        rateText(found.rate),
        ...[found.below, found.above, found.forecasts].map(String),
        pValue(found.kupiec.pValue),
        figure(found.meanWidth),
        figure(found.intervalScore),
      ]),
    ],
  }));
}

/** How the widest interval held at the first step and the last. */
export function coverageVerdict({ priceCoverage = {} }: Pick<Backtest, 'priceCoverage'>): string[] {
  const [widest] = Object.entries(priceCoverage);
  if (widest === undefined || widest[1].steps.length === 0) return [];
  const [share, { steps }] = widest;
  const ends = [...new Set([steps[0], steps[steps.length - 1]])];
  const held = ends.map(({ step, rate }) => `${rateText(rate)} of the prices ${count(step, 'step')} ahead`);
  return [`The ${percent(Number(share))} price intervals covered ${held.join(', and ')}.`];
}

const MOST_COLUMNS = 7;

/** For each interval, the share that every model covered by step, and its mean score over the steps. */
export function comparedCoverageTables({ models }: Comparison): TitledRows[] {
  return Object.entries(models[0].outOfSample?.priceCoverage ?? {}).map(([share, interval]) => {
    const { length } = interval.steps;
    const places = Array.from({ length: Math.min(length, MOST_COLUMNS) }, (_, i) =>
      length > MOST_COLUMNS ? Math.round((i * (length - 1)) / (MOST_COLUMNS - 1)) : i,
    );
    const rows = models.flatMap(({ label, outOfSample }) => {
      const steps = outOfSample?.priceCoverage?.[share].steps;
      if (steps === undefined) return [];
      const score = steps.reduce((sum, { intervalScore }) => sum + (intervalScore ?? Infinity), 0) / length;
      return [
        [label, ...places.map((at) => rateText(steps[at].rate)), figure(score < Infinity ? score : null)],
      ];
    });
    return {
      title: `${intervalTitle(share, interval)}: the share covered`,
      rows: [['model', ...places.map((at) => `step ${interval.steps[at].step}`), 'score'], ...rows],
    };
  });
}

export const COMPARED_COVERAGE_NOTE = `The score is the mean width plus a penalty for each miss, over all steps and ${IN_PRICE_UNITS}. Lower is better.`;
