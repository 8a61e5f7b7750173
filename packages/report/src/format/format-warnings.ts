import type { Warning } from '@logvol/core';
import { page, wrap } from '../text/layout';

/** Warnings for a person, each with the code that the documentation lists it under. */
export function formatWarnings(warnings: readonly Warning[]): string {
  return page([warnings.flatMap(({ code, message }) => wrap(`${message} [${code}]`, 'Warning: '))]);
}
