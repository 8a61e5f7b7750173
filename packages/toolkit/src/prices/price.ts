import { LogvolError } from '@logvol/core';
import type { Transform } from '@logvol/io';

export const isMissing = (price: unknown): boolean => price === null || Number.isNaN(price);

export const isPrice = (price: unknown, transform: Transform): price is number =>
  Number.isFinite(price) && ((price as number) > 0 || transform === 'diff' || transform === 'asinh');

/** The error for what `isPrice` refuses. */
export function notAPrice(price: unknown, transform: Transform, place: string): LogvolError {
  if (Number.isFinite(price)) {
    const message = `The price at ${place} is ${String(price)}, and ${transform} returns need prices above zero. Give null for a missing price; for real prices of zero or less, set returns to 'diff' or 'asinh'.`;
    return new LogvolError('non-positive-price', message, { option: 'returns' });
  }
  const found = typeof price === 'string' ? `the text "${price}"` : String(price);
  return new LogvolError(
    'bad-value',
    `The price at ${place} is ${found}. Give a finite number, or null for a missing one.`,
  );
}

/** A High or a Low as a number. */
export function barValue(value: unknown, key: string): number {
  if (typeof (value ?? NaN) === 'number') return (value ?? NaN) as number;
  throw new LogvolError(
    'bad-value',
    `A bar's ${key} is "${String(value)}". Give a number, or null for a missing one.`,
  );
}
