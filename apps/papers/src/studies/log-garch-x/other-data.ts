import { diagnostics, type Fit, type TermSearch } from '@logvol/toolkit';
import type { Figure } from '../../frame/study';

export const beside = (label: string, paper: string | null, ours: number | null): Figure => ({
  label,
  paper,
  ours,
  otherData: true,
});

/** The terms that the paper or our search retained. A term that one of them dropped has no figure on that side. */
export function retainedTerms(
  fit: Fit,
  search: TermSearch,
  printed: Readonly<Record<string, string>>,
): Figure[] {
  const names = new Set([...Object.keys(printed), ...search.retained]);
  return [...names].map((name) => beside(name, printed[name] ?? null, fit.params[name] ?? null));
}

export function residualChecks(fit: Fit): Figure[] {
  const { ljungBox, ljungBoxSquared } = diagnostics(fit);
  return [
    beside('p-value of Ljung-Box on z', null, ljungBox?.pValue ?? null),
    beside('p-value of Ljung-Box on z²', null, ljungBoxSquared?.pValue ?? null),
  ];
}
