import type { Process, PropertyOptions } from '@logvol/core';
import type { MultivariateProcess } from '@logvol/multivariate';
import { summarizeMultivariateTheory, type MultivariateTheorySummary } from './multivariate/theory';
import { summarizeUnivariateTheory, type TheorySummary } from './univariate/theory';
import { isSeveral, requireKind } from '../arguments';

/** What theory says of a process, of one series or of several, as plain JSON. */
export function summarizeTheory(process: Process, options?: PropertyOptions): TheorySummary;
export function summarizeTheory(
  process: MultivariateProcess,
  options?: PropertyOptions,
): MultivariateTheorySummary;
export function summarizeTheory(
  process: Process | MultivariateProcess,
  options?: PropertyOptions,
): TheorySummary | MultivariateTheorySummary {
  requireKind('summarizeTheory', process, 'process');
  return isSeveral(process)
    ? summarizeMultivariateTheory(process, options)
    : summarizeUnivariateTheory(process, options);
}
