import type { ForecastStep } from '@logvol/forecast';
import type { ForecastSummary } from '../summary/summarize-forecast';
import type { Fact, TitledRows } from './layout';
import { count, percent } from './numbers';
import { stepRows, type StepColumn } from './step-table';
import { unitOf } from './units';

/** Where the variance forecast of the true parameters may lie at each step. */
export function uncertaintyTables(forecast: ForecastSummary): TitledRows[] {
  const { steps, bands, model, parameterUncertainty } = forecast;
  if (parameterUncertainty === undefined || bands.length === 0) return [];
  const columns = (key: 'variance' | 'summedVariance', prefix: string): StepColumn<ForecastStep>[] =>
    bands.map((p) => [prefix + percent(p), (step) => [step.parameterUncertainty?.[key][p] ?? null]]);
  const what = model.series === 'levels' ? 'ψ' : `the variance forecast, ${unitOf(forecast).phrase}, squared`;
  return [
    {
      title: `Parameter uncertainty: quantiles of ${what}`,
      rows: stepRows(steps, [
        ...columns('variance', ''),
        ...(steps.length > 1 ? columns('summedVariance', 'Sum ') : []),
      ]),
    },
  ];
}

export function uncertaintyFacts({ parameterUncertainty: drawn }: ForecastSummary): Fact[] {
  if (drawn === undefined) return [];
  const { draws, rejected, held } = drawn;
  const again = rejected > 0 ? `, after ${rejected} out of bounds` : '';
  const kept = held.length > 0 ? `; held, for want of a standard error: ${held.join(', ')}` : '';
  return [['Parameters', `${count(draws, 'draw')} from the distribution of the estimates${again}${kept}`]];
}
