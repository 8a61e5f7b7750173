import type { Process } from '@logvol/core';
import type { MultivariateProcess } from '@logvol/multivariate';
import { checkTextOptions, isSeveral, requireKind } from '../arguments';
import { summarizeTheory } from '../summary/summarize-theory';
import type { MultivariateTheorySummary } from '../summary/multivariate/theory';
import type { TheorySummary } from '../summary/univariate/theory';
import { withWarnings, type TextOptions } from './format-warnings';
import { formatMultivariateTheory } from './multivariate/theory';
import { formatUnivariateTheory } from './univariate/theory';

/** The properties of a process, or their summary, as text for a person. It is safe to print, whatever the names in it. */
export function formatTheory(
  given: Process | MultivariateProcess | TheorySummary | MultivariateTheorySummary,
  options: TextOptions = {},
): string {
  requireKind('formatTheory', given, 'process', 'theorySummary');
  checkTextOptions('formatTheory', options);
  const theory = ('stepper' in given ? summarizeTheory(given as Process) : given) as
    TheorySummary | MultivariateTheorySummary;
  const text = isSeveral(theory) ? formatMultivariateTheory(theory) : formatUnivariateTheory(theory);
  return withWarnings(text, theory.warnings, options);
}
