// What a position is made of, for the reader of a file and the checker of a table alike.
import { isMissing } from '../cells/parse-number';

/** The headers under which each part of a position is found, the first being its own name. */
export const PART_HEADERS = {
  name: ['name', 'ticker', 'symbol', 'instrument'],
  value: ['value', 'market value'],
  quantity: ['quantity', 'qty'],
  multiplier: ['multiplier'],
  fx: ['fx'],
  proxy: ['proxy'],
  group: ['group'],
};

export type Part = keyof typeof PART_HEADERS;

export const POSITION_PARTS = Object.keys(PART_HEADERS) as readonly Part[];

export const isAmount = (part: Part): boolean => /^(value|quantity|multiplier)$/.test(part);

/** Whether a cell says nothing. A code such as `#N/A` is a look-up that failed, and must not pass for an empty cell. */
export function isEmpty(part: Part, text: string): boolean {
  if (isAmount(part)) return /^(|[-–—]+|nan?|null|none)$/i.test(text);
  return part === 'fx' || part === 'proxy' ? isMissing(text) && !text.startsWith('#') : text === '';
}
