import type { Message, MessagePart } from './message';

/** Why logvol refused. Each is a fault of the input or of the options, never of logvol. */
export type ErrorCode =
  | 'invalid-option'
  | 'unreadable-file'
  | 'unwritable-file'
  | 'download-failed'
  | 'queue-failed'
  | 'bad-plugin'
  | 'missing-plugin'
  | 'unknown-column'
  | 'ambiguous-column'
  | 'ambiguous-date'
  | 'ambiguous-number'
  | 'duplicate-date'
  | 'bad-value'
  | 'non-positive-price'
  | 'stale-series'
  | 'too-short'
  | 'too-large'
  | 'no-variation'
  | 'collinear'
  | 'no-solution'
  | 'misaligned'
  | 'unknown-unit'
  | 'untestable'
  | 'missing-regressors'
  | 'overflow';

/** What a result's reader should know before relying on it. */
export type WarningCode =
  | 'not-converged'
  | 'boundary'
  | 'unclear-overlap'
  | 'poor-fit'
  | 'no-standard-errors'
  | 'weak-identification'
  | 'nonstationary'
  | 'not-invertible'
  | 'many-zeros'
  | 'small-sample'
  | 'outlier'
  | 'long-gap'
  | 'looks-like-prices'
  | 'unclear-kind'
  | 'repeated-rows'
  | 'dropped-row'
  | 'incomplete-day'
  | 'utc-days'
  | 'infinite-expectation'
  | 'noisy-simulation'
  | 'no-price'
  | 'rough-uncertainty'
  | 'look-ahead'
  | 'missing-holidays'
  | 'failed-windows'
  | 'negative-var'
  | 'unit-mismatch'
  | 'shifted-forecasts'
  | 'unclear-level'
  | 'forecast-gaps'
  | 'assumed-density'
  | 'diagnostic-off'
  | 'unit-dependent'
  | 'suspect-values'
  | 'stale-prices'
  | 'tiny-return'
  | 'partial-period'
  | 'lost-rows'
  | 'measure-gaps'
  | 'weights-sum'
  | 'heavy-tails'
  | 'unused-columns'
  | 'fallback-model'
  | 'eviction-policy';

export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
  /** What the message is made of, if more than text. */
  readonly parts?: readonly MessagePart[];
}

/** Where a fault lies, for programs that point at it. The message says the same in words. */
export interface ErrorPlace {
  /** The option that fixes it, in camelCase. */
  readonly option?: string;
  /** The line of the user's file, from 1. */
  readonly line?: number;
}

const brand = Symbol.for('logvol.error');

/** The one error class. Its message names the cause, the place and the fix. */
export class LogvolError extends Error {
  override readonly name = 'LogvolError';
  readonly code: ErrorCode;
  readonly option?: string;
  readonly line?: number;
  /** What the message is made of, if more than text. */
  declare readonly parts?: readonly MessagePart[];

  constructor(code: ErrorCode, message: string, place?: ErrorPlace);
  constructor(code: ErrorCode, message: string | Message, place?: ErrorPlace);
  constructor(code: ErrorCode, message: string | Message, place: ErrorPlace = {}) {
    const said = typeof message === 'string' ? { message } : message;
    super(said?.message);
    if (said?.parts) this.parts = said.parts;
    this.code = code;
    this.option = place.option;
    this.line = place.line;
    Object.defineProperty(this, brand, { value: true });
  }

  /** Holds across the ESM and CommonJS builds, which one program may load side by side. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && brand in value;
  }
}
