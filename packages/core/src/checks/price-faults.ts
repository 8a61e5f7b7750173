import type { WarningCode } from '../errors';

/** The warnings that doubt the prices themselves, whichever model is fitted to them. */
export const PRICE_FAULTS: readonly WarningCode[] = [
  'suspect-values',
  'stale-prices',
  'looks-like-prices',
  'tiny-return',
];
