import type { Warning } from '@logvol/core';
import { page, wrap } from '../text/layout';

export interface TextOptions {
  /** `false` leaves the warnings out, for a caller that shows them elsewhere. */
  readonly warnings?: boolean;
}

/** Warnings for a person, each with the code that the documentation lists it under. */
export function formatWarnings(warnings: readonly Warning[]): string {
  return page([warnings.flatMap(({ code, message }) => wrap(`${message} [${code}]`, 'Warning: '))]);
}

/** The text of a result, and then its warnings unless they are to be left out. */
export function withWarnings(text: string, warnings: readonly Warning[], options: TextOptions): string {
  return options.warnings === false || warnings.length === 0 ? text : `${text}\n${formatWarnings(warnings)}`;
}
