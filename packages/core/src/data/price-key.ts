import { LogvolError } from '../errors';

const KEYS = ['price', 'close', 'value'];

/** The key under which records hold their price. */
export function priceKey(records: readonly Readonly<Record<string, unknown>>[]): string {
  for (const key of KEYS) for (const record of records) if (record?.[key] !== undefined) return key;
  const found = Object.keys(records[0]).join(', ') || 'nothing';
  throw new LogvolError(
    'unknown-column',
    `A record of a price needs one of ${KEYS.join(', ')}, and this has ${found}. Rename its price.`,
  );
}
