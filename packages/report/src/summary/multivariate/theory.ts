import type { PropertyOptions, Warning } from '@logvol/core';
import type { MultivariateProcess, MultivariateProperties } from '@logvol/multivariate';
import { densityWarnings } from '../density-warnings';
import { finite } from '../finite';
import { summarizeMultivariateModel, type MultivariateModelSummary } from './fit';

/** What theory says of a system, and of each series in it, as plain JSON. */
export interface MultivariateTheorySummary extends MultivariateProperties {
  readonly model: MultivariateModelSummary;
  readonly names: readonly string[];
  readonly persistence: number | null;
  readonly warnings: readonly Warning[];
}

export function summarizeMultivariateTheory(
  process: MultivariateProcess,
  options: PropertyOptions = {},
): MultivariateTheorySummary {
  return {
    model: summarizeMultivariateModel(process),
    names: process.names,
    persistence: finite(process.persistence),
    ...process.properties(options),
    warnings: densityWarnings(Object.values(process.equations)),
  };
}
