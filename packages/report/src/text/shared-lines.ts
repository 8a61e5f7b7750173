import type { ForecastStep } from '@logvol/forecast';
import type { Fact } from './layout';

/** A page's title, which warns of a fit that has not converged. `subject` names that fit where the page is of something else. */
export function titleOf(text: string, converged: boolean, subject = ''): string[] {
  return [converged ? text : `${text}: ${subject}NOT CONVERGED, so do not rely on these figures`];
}

export function originFact([{ origin }]: readonly Pick<ForecastStep, 'origin'>[]): Fact {
  return ['Origin', typeof origin === 'number' ? `observation ${origin}` : origin];
}

/** The dates that some observations cover, if they have any. */
export const spanText = ({
  from,
  to,
}: {
  readonly from: string | null;
  readonly to: string | null;
}): string => (from === null ? '' : ` from ${from} to ${to}`);
