import type { Make } from '../charts/element';

const number = /^[<>(]?[-−+]?\d[\d.,]*(e[-+]?\d+)?\s?[%)×]?$/;

/** ISO dates, flags and negative numbers, which a browser would break at a hyphen. A flag's value stays as typed. */
const unbroken = /(\b\d{4}-\d\d-\d\d|(?<=^|\s)--[a-z][a-z-]{0,20}|(?<=^|\s)(?<!--[a-z-]+ )-\d+\.\d+)/;

export const isNumber = (text: string): boolean => number.test(text);

/** A number with a true minus sign. Any other text is left alone. */
export const signed = (text: string): string => (isNumber(text) ? text.replaceAll('-', '−') : text);

/** Running text, with its dates, flags and numbers each kept on one line. */
export function prose(html: Make, text: string): (Node | string)[] {
  return text
    .split(unbroken)
    .map((part, i) => (i % 2 === 0 ? part : html('span', { class: 'lv-whole' }, signed(part))));
}
