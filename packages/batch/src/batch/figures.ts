import type { BacktestResult, FitResult, ForecastResult } from '@logvol/toolkit';
import type { Plan } from './plan';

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

function forecastFigures({ settings: { levels = [0.01, 0.05] } }: Plan): Figure<ForecastResult>[] {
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
  return [
    ['observations', ({ data }) => data.observations],
    ['origin', ({ steps }) => steps[0].origin],
    ...outlook('', ({ steps }) => steps[0]),
    ['horizon', ({ horizon }) => horizon],
    ...outlook('cumulative.', ({ steps }) => steps[steps.length - 1].cumulative),
  ];
}

function backtestFigures({ settings: { levels = [0.01] } }: Plan): Figure<BacktestResult>[] {
  return [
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
}

/** The columns of a task's results in CSV. They follow from the plan alone, as the header comes before any result. */
export function figuresOf(plan: Plan): Figure<FitResult | ForecastResult | BacktestResult>[] {
  const figures = { fit: fitFigures, forecast: forecastFigures, backtest: backtestFigures }[plan.task](plan);
  return figures as ReturnType<typeof figuresOf>;
}
