import type { BacktestResult, FitResult, ForecastResult } from '@logvol/toolkit';
import {
  selectionOptions,
  backtestOptions,
  forecastOptions,
  intervalsOf,
  PRICE_BANDS,
} from '@logvol/toolkit/internal';
import type { BatchTask, Plan } from './types';

export type Cell = string | number | null | undefined;

type Figure<Result> = readonly [name: string, of: (result: Result) => Cell];
type Outlook = ForecastResult['steps'][number]['cumulative'];

function fitFigures({ parameters }: Plan): Figure<FitResult>[] {
  const others = ({ params }: FitResult): string =>
    Object.entries(params)
      .filter(([name]) => !parameters.includes(name))
      .map((pair) => pair.join('='))
      .join(',');
  return [
    ['observations', ({ data }) => data.observations],
    ...(['logLikelihood', 'aic', 'bic', 'persistence', 'halfLife'] as const).map(
      (name): Figure<FitResult> => [name, (result) => result[name]],
    ),
    ['nextVolatility', ({ next }) => next?.volatility],
    ...parameters.flatMap((name): Figure<FitResult>[] => [
      [name, ({ params }) => params[name]],
      [`se[${name}]`, ({ standardErrors }) => standardErrors[name]],
    ]),
    ['otherParams', others],
  ];
}

const tailFigure: Figure<Pick<ForecastResult, 'tail'>> = ['tail', ({ tail = 'lower' }) => tail];

function forecastFigures({
  settings: {
    levels = forecastOptions.levels.default ?? [],
    bands = forecastOptions.bands.default ?? [],
    parameterUncertainty,
  },
  isNarrow,
  isUnpriced,
}: Plan): Figure<ForecastResult>[] {
  const outlook = (prefix: string, of: (result: ForecastResult) => Outlook): Figure<ForecastResult>[] => [
    ...(['mean', 'variance', 'volatility'] as const).map((name): Figure<ForecastResult> => [
      prefix + name,
      (result) => of(result)[name],
    ]),
    ...(['valueAtRisk', 'expectedShortfall'] as const).flatMap((name) =>
      levels.map((level): Figure<ForecastResult> => [
        `${prefix}${name}[${level}]`,
        (result) => of(result)[name][level],
      ]),
    ),
  ];
  const annual: Figure<ForecastResult>[] = [
    ['periodsPerYear', ({ periodsPerYear }) => periodsPerYear],
    ['annualizedVolatility', ({ steps }) => steps[0].annualizedVolatility],
  ];
  const price = (prefix: string, at: number): Figure<ForecastResult>[] => [
    ...bands.map((p): Figure<ForecastResult> => [
      `${prefix}.quantile[${p}]`,
      ({ steps }) => steps.at(at)?.price?.quantiles[p],
    ]),
    ...levels.map((p): Figure<ForecastResult> => [
      `${prefix}.valueAtRisk[${p}]`,
      ({ steps }) => steps.at(at)?.price?.valueAtRisk[p],
    ]),
  ];
  const uncertain = bands.flatMap((p): Figure<ForecastResult>[] => [
    [`parameterUncertainty.variance[${p}]`, ({ steps }) => steps[0].parameterUncertainty?.variance[p]],
    [
      `parameterUncertainty.summedVariance[${p}]`,
      ({ steps }) => steps.at(-1)?.parameterUncertainty?.summedVariance[p],
    ],
  ]);
  const priced: Figure<ForecastResult>[] = [
    ['returnUnit', ({ returnUnit }) => returnUnit],
    tailFigure,
    ['lastPrice', (result) => result.price?.last],
    ...price('price', 0),
    ...price('horizon.price', -1),
  ];
  return [
    ['observations', ({ data }) => data.observations],
    ['origin', ({ steps }) => steps[0].origin],
    ...outlook('', ({ steps }) => steps[0]),
    ['horizon', ({ horizon }) => horizon],
    ...outlook('cumulative.', ({ steps }) => steps[steps.length - 1].cumulative),
    ...(isNarrow ? [] : annual),
    ...(isUnpriced ? [] : priced),
    ...(parameterUncertainty ? uncertain : []),
  ];
}

function backtestFigures({
  settings: { levels = backtestOptions.levels.default ?? [], bands = PRICE_BANDS },
  isNarrow,
  isUnpriced,
}: Plan): Figure<BacktestResult>[] {
  const tests: Figure<BacktestResult>[] = [
    ...(['forecasts', 'refits', 'failures', 'qlike', 'squaredError'] as const).map(
      (name): Figure<BacktestResult> => [name, (result) => result[name]],
    ),
    ...levels.flatMap((level): Figure<BacktestResult>[] => [
      ...(['violations', 'expected'] as const).map((name): Figure<BacktestResult> => [
        `${name}[${level}]`,
        (result) => result.levels[level]?.[name],
      ]),
      ...(['kupiec', 'christoffersen', 'dynamicQuantile', 'expectedShortfall'] as const).map(
        (test): Figure<BacktestResult> => [
          `${test}.pValue[${level}]`,
          (result) => result.levels[level]?.[test]?.pValue,
        ],
      ),
    ]),
  ];
  if (isNarrow) return tests;
  const coverage = intervalsOf(bands).flatMap(({ share }) =>
    Object.entries({ '': 0, 'horizon.': -1 }).map(([prefix, at]): Figure<BacktestResult> => [
      `${prefix}priceCoverage[${share}]`,
      ({ priceCoverage }) => priceCoverage?.[share]?.steps.at(at)?.rate,
    ]),
  );
  return [
    ...tests,
    ['horizon', ({ horizon = 1 }) => horizon],
    ...levels.flatMap((level): Figure<BacktestResult>[] => [
      [`quantileLoss[${level}]`, (result) => result.levels[level]?.quantileLoss],
      [`trafficLight[${level}]`, (result) => result.levels[level]?.trafficLight?.zone],
    ]),
    ...(isUnpriced ? [] : [tailFigure, ...coverage]),
  ];
}

/** The tasks that a batch runs, with the descriptors of their settings. */
export const batchTasks = {
  fit: { options: {}, figures: fitFigures },
  forecast: { options: forecastOptions, figures: forecastFigures },
  backtest: { options: { ...backtestOptions, ...selectionOptions }, figures: backtestFigures },
} satisfies Record<BatchTask, unknown>;

/** The columns of a task's results in CSV. They follow from the plan alone, as the header comes before any result. */
export function figuresOf(plan: Plan): Figure<FitResult | ForecastResult | BacktestResult>[] {
  return batchTasks[plan.task].figures(plan) as ReturnType<typeof figuresOf>;
}
