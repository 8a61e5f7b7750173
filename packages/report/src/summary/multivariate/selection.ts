import type { MultivariateSelection } from '@logvol/selection';
import type { SummaryOptions } from '../types';
import { summarizeMultivariateFit, type MultivariateFitSummary } from './fit';

/** Its warnings are those of the searches and of the fit. */
export interface MultivariateSelectionSummary extends Omit<MultivariateSelection, 'fit' | 'general'> {
  readonly fit: MultivariateFitSummary;
}

/** A selection for several series as plain JSON. */
export function summarizeMultivariateSelection(
  { level, equations, warnings, fit: selected }: MultivariateSelection,
  options: Pick<SummaryOptions, 'source'> = {},
): MultivariateSelectionSummary {
  const fit = summarizeMultivariateFit(selected, options);
  return { level, equations, fit, warnings: [...warnings, ...fit.warnings] };
}
