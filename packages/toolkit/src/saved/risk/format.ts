import type { RiskState } from '@logvol/risk';
import type { Envelope, SavedFit } from '../format';

/** A portfolio's positions, prices, margins and figures as plain JSON, for the next run. */
export interface SavedRisk extends Envelope, Omit<RiskState, 'prices'> {
  readonly kind: 'risk';
  readonly model: SavedFit['model'];
  /** The lists of dates, which many series share. */
  readonly calendars: readonly (readonly string[])[];
  readonly prices: Readonly<
    Record<string, { readonly calendar: number; readonly values: readonly number[] }>
  >;
}
