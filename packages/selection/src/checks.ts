import { diagnostics, ljungBox } from '@logvol/inference';
import { squares } from '@logvol/linalg/internal';
import type { SearchedEquation } from './equations';
import type { Subset } from './general-regression';
import type { Settings } from './settings';
import type { DeletionOutcome, SelectionDiagnostic } from './types';

export const DIAGNOSTIC_LEVEL = 0.025;

/** What a smaller model must pass. */
export interface Checks {
  readonly active: readonly SelectionDiagnostic[];
  /** The diagnostics that the general model itself fails, or has no value for. */
  readonly switchedOff: readonly SelectionDiagnostic[];
  /** Whether the terms that this subset lacks may go. */
  judge(subset: Subset): DeletionOutcome;
}

export function checksOf(equation: SearchedEquation, settings: Settings): Checks {
  const { all, wald } = equation.regression;
  const general = settings.diagnostics === 'none' ? null : diagnostics(equation.z(all));
  const asked: SelectionDiagnostic[] = general === null ? [] : ['ljungBox', 'ljungBoxSquared'];
  const active = asked.filter((name) => (general?.[name]?.pValue ?? 0) >= DIAGNOSTIC_LEVEL);
  return {
    active,
    switchedOff: asked.filter((name) => !active.includes(name)),
    judge(subset) {
      if (wald(all.filter((term) => !subset.includes(term))) < settings.level) return 'encompassing';
      if (general === null || active.length === 0) return 'deleted';
      const z = equation.z(subset);
      const fails = (name: SelectionDiagnostic): boolean =>
        ljungBox(name === 'ljungBox' ? z : squares(z), general.lags).pValue < DIAGNOSTIC_LEVEL;
      return active.find(fails) ?? 'deleted';
    },
  };
}
