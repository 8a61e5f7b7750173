import type { MultivariateTheorySummary } from '../summary/multivariate/theory';
import type { TheorySummary } from '../summary/univariate/theory';
import { withWarnings, type TextOptions } from './format-warnings';
import { formatMultivariateTheory } from './multivariate/theory';
import { formatUnivariateTheory } from './univariate/theory';

/** The properties of one series or several as text for a person. It is safe to print, whatever the names in it. */
export function formatTheory(
  theory: TheorySummary | MultivariateTheorySummary,
  options: TextOptions = {},
): string {
  const text = 'names' in theory ? formatMultivariateTheory(theory) : formatUnivariateTheory(theory);
  return withWarnings(text, theory.warnings, options);
}
