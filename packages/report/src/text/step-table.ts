import type { ForecastStep, Outlook, OutlookError } from '@logvol/forecast';
import { section, table, type TitledRows } from './layout';
import { errorFigure, percent, supported } from './numbers';

type Dated = Pick<ForecastStep, 'step' | 'target'>;

/** A figure of a forecast, and its Monte Carlo error. */
export type Estimate = readonly [value: number | null, error?: number | null];

export type StepColumn<Step> = readonly [heading: string, cell: (step: Step) => Estimate];

/** One figure of an outlook. Its error lies under the same keys. */
export function estimate(outlook: Outlook, pick: (figures: OutlookError) => number | null): Estimate {
  return [pick(outlook), outlook.monteCarloError && pick(outlook.monteCarloError)];
}

/** A forecast that does not exist is infinite. */
export function forecastFigure([value, error]: Estimate, unit = ''): string {
  if (value === null) return 'infinite';
  return supported(value, error ?? 0) + unit + (error ? ` ±${errorFigure(error, value)}` : '');
}

export function momentColumn<Step>(
  heading: string,
  key: 'mean' | 'variance' | 'volatility',
  part: (step: Step) => Outlook,
): StepColumn<Step> {
  return [heading, (step) => estimate(part(step), (figures) => figures[key])];
}

const MOST_STEPS = 12;

/** A long horizon shows steps 1 to 5 and 10, some round ones, and the last. */
export function shownSteps<Step extends Dated>(steps: readonly Step[]): readonly Step[] {
  const horizon = steps.length;
  if (horizon <= MOST_STEPS) return steps;
  const power = 10 ** Math.ceil(Math.log10(horizon / 10));
  const every = horizon <= 5 * power ? power / 2 : power;
  return steps.filter(({ step }) => step <= 5 || step === 10 || step % every === 0 || step === horizon);
}

export function stepRows<Step extends Dated>(
  steps: readonly Step[],
  columns: readonly StepColumn<Step>[],
): string[][] {
  const dated = steps[0].target === null ? 0 : 1;
  const rows = shownSteps(steps).map((step) => [
    String(step.step),
    ...(dated ? [step.target ?? ''] : []),
    ...columns.map(([, cell]) => forecastFigure(cell(step))),
  ]);
  const headings = ['Step', ...(dated ? ['Date'] : []), ...columns.map(([heading]) => heading)];
  return [headings, ...rows];
}

export function stepSection({ title, rows }: TitledRows): string[] {
  return section(title, table(rows, rows[0].map((heading) => (heading === 'Date' ? 'l' : 'r')).join('')));
}

/** The column of a step's annualised volatility, if the forecast has one. */
export function annualColumns<Step>(
  periodsPerYear: number | null | undefined,
  part: (step: Step) => ForecastStep,
  heading = 'Annualised',
): StepColumn<Step>[] {
  if (!periodsPerYear) return [];
  const cell = ({ annualizedVolatility = null, monteCarloError }: ForecastStep): Estimate => [
    annualizedVolatility,
    (monteCarloError?.volatility ?? 0) * Math.sqrt(periodsPerYear),
  ];
  return [[heading, (step) => cell(part(step))]];
}

export function quantileColumns<Step>(
  probabilities: readonly number[],
  part: (step: Step) => Outlook,
): StepColumn<Step>[] {
  return probabilities.map((p) => [
    percent(p),
    (step) => estimate(part(step), ({ quantiles }) => quantiles[p]),
  ]);
}

export function riskColumns<Step>(
  levels: readonly number[],
  part: (step: Step) => Outlook,
): StepColumn<Step>[] {
  return levels.flatMap((p): StepColumn<Step>[] => [
    [`VaR ${percent(p)}`, (step) => estimate(part(step), ({ valueAtRisk }) => valueAtRisk[p])],
    [`ES ${percent(p)}`, (step) => estimate(part(step), ({ expectedShortfall }) => expectedShortfall[p])],
  ]);
}
