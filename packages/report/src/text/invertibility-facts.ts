import type { FitSummary } from '../summary/types';
import { figure } from './numbers';
import type { Fact } from './layout';

/** EGARCH(1,1)'s condition in plain words. It is sufficient and not necessary, so a failure proves nothing. */
export function invertibilityFacts({ details }: FitSummary): Fact[] {
  const { invertible, invertibilityIndex: index } = details;
  if (invertible === undefined) return [];
  if (invertible === null)
    return [['Invertible', 'not checked: the condition covers the plain EGARCH(1,1) only']];
  const value = typeof index === 'number' ? ` (index ${figure(index)})` : '';
  const text = invertible
    ? `yes: the fitted volatility forgets where it was started${value}`
    : `not shown: the estimates break a sufficient condition${value}, which asks for alpha1 ≥ |gamma1| and a ` +
      'negative index. That is common, and does not prove that the volatility depends on its start. ' +
      'An invertible fit imposes the condition.';
  return [invertible ? ['Invertible', text] : ['Invertible', text, 'invertible']];
}
