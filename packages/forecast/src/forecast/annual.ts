import { LogvolError, type Fit } from '@logvol/core';
import { periodsPerYear } from '@logvol/core/internal/data';
import { named, say } from '@logvol/core/internal/options';

/** The observations in a year by a fit's dates. A restored or updated fit has the most of them in its state. */
export function datedPeriods({ dates, state: { recentDates } }: Fit): number | null {
  return periodsPerYear(dates && dates.length > recentDates.length ? dates : recentDates);
}

/** The observations in a year with which a fit's volatility is annualised, if it can be. */
export function annualPeriods(fit: Fit, given: number | undefined): number | undefined {
  if (fit.model.series !== 'levels') return given ?? datedPeriods(fit) ?? undefined;
  if (given === undefined) return undefined;
  const message = say`A model of levels has no volatility to annualise. Leave out ${named('periodsPerYear')}.`;
  throw new LogvolError('invalid-option', message, { option: 'periodsPerYear' });
}
