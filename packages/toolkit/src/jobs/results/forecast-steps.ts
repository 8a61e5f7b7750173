import type { ByProbability, Forecast, ForecastStep, Outlook, PriceOutlook } from '@logvol/forecast';
import type { ForecastSummary } from '@logvol/report';
import type { JobTable } from '../types/jobs';

type Placed = Pick<ForecastStep, 'step' | 'origin' | 'target'>;

/** A restored fit holds only the rows after those it was saved with, so without dates the job's data number the origin. */
export function fromRow<Made extends { readonly steps: readonly Placed[] }>(
  made: Made,
  origin: number,
): Made {
  return {
    ...made,
    steps: made.steps.map((step) => (typeof step.origin === 'number' ? { ...step, origin } : step)),
  };
}

export type Cell = readonly [name: string, value: number | null];

function spreadOut(name: string, figures: ByProbability<number | null>): Cell[] {
  return Object.entries(figures).map(([p, value]) => [`${name}[${p}]`, value]);
}

export function outlookCells(outlook: Outlook, prefix: string, isLevels = false): Cell[] {
  const { mean, variance, volatility, quantiles, valueAtRisk, expectedShortfall } = outlook;
  return [
    ...Object.entries(isLevels ? { mean } : { mean, variance, volatility }),
    ...spreadOut('quantile', quantiles),
    ...spreadOut('valueAtRisk', valueAtRisk),
    ...spreadOut('expectedShortfall', expectedShortfall),
  ].map(([name, value]) => [prefix + name, value]);
}

export function seriesCells(step: ForecastStep, isLevels: boolean): Cell[] {
  return [
    ...outlookCells(step, '', isLevels),
    ...(isLevels ? [] : spreadOut('volatilityQuantile', step.volatilityQuantiles)),
    ...outlookCells(step.cumulative, 'cumulative.', isLevels),
  ];
}

/** The annualised volatility of a step, if the forecast has one. It follows the columns above. */
export function annualCells(
  { periodsPerYear }: Pick<Forecast, 'periodsPerYear'>,
  step: Partial<ForecastStep>,
  prefix = '',
): Cell[] {
  return periodsPerYear ? [[`${prefix}annualizedVolatility`, step.annualizedVolatility ?? null]] : [];
}

/** The quantiles and the VaR of the price, if the step has them. */
export function priceCells({ price }: ForecastStep, prefix = ''): Cell[] {
  return price ? ofPrice(price, `${prefix}price.`) : [];
}

const ofPrice = ({ quantiles, valueAtRisk }: PriceOutlook['monteCarloError'], prefix: string): Cell[] => [
  ...spreadOut(`${prefix}quantile`, quantiles),
  ...spreadOut(`${prefix}valueAtRisk`, valueAtRisk),
];

export const uncertaintyCells = ({ parameterUncertainty }: ForecastStep): Cell[] =>
  Object.entries(parameterUncertainty ?? {}).flatMap(([name, figures]) =>
    spreadOut(`parameterUncertainty.${name}`, figures),
  );

/** The Monte Carlo error of each figure of a step, under the figure's name after `monteCarloError.`. */
export function errorCells(step: ForecastStep, prefix = '', isLevels = false): Cell[] {
  const { monteCarloError: own, cumulative, price } = step;
  const name = `monteCarloError.${prefix}`;
  return [
    ...(own ? outlookCells(own, name, isLevels) : []),
    ...(own && !isLevels ? spreadOut(`${name}volatilityQuantile`, own.volatilityQuantiles) : []),
    ...(cumulative.monteCarloError
      ? outlookCells(cumulative.monteCarloError, `${name}cumulative.`, isLevels)
      : []),
    ...(price ? ofPrice(price.monteCarloError, `${name}price.`) : []),
  ];
}

/** What the figures of every row are of: the unit of the returns where it is known, and the tail if it is the upper. */
export function labelColumns({ steps, returnUnit, tail }: ForecastSummary): JobTable {
  return {
    ...(returnUnit && { returnUnit: steps.map(() => returnUnit) }),
    ...(tail && { tail: steps.map(() => tail) }),
  };
}

/** One row a step. */
export function stepTable(steps: readonly Placed[], rows: readonly (readonly Cell[])[]): JobTable {
  const [{ origin, target }] = steps;
  const byName = rows.map((cells) => new Map(cells));
  return {
    step: steps.map(({ step }) => step),
    origin: typeof origin === 'number' ? steps.map(() => origin) : steps.map(() => origin),
    ...(target !== null && { target: steps.map((step) => step.target ?? '') }),
    ...Object.fromEntries(rows[0].map(([name]) => [name, byName.map((cells) => cells.get(name) ?? null)])),
  };
}
