import { printable } from '../text/printable';

export const FONT_SIZE = 12;

/** Text that HTML and XML can hold, on one line. */
export function legible(text: string): string {
  return printable(text).replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

/** A generous guess at the width of text in pixels, since nothing can be measured outside a browser. */
export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const letter of text) {
    if (" .,:;'|()[]/-fijlrtI".includes(letter)) ems += 0.36;
    else if ('mwMW%@'.includes(letter) || letter >= '\u2e80') ems += 1;
    else ems += /[A-Z−+±<=>&]/.test(letter) ? 0.74 : 0.63;
  }
  return ems * size;
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);
}

/** Legible text that fits in a width, with an ellipsis if it was cut. */
export function shorten(text: string, width: number, size = FONT_SIZE): string {
  const whole = legible(text);
  if (textWidth(whole, size) <= width) return whole;
  let start = '';
  for (const letter of whole) {
    if (textWidth(`${start}${letter}…`, size) > width) break;
    start += letter;
  }
  return `${start.trimEnd()}…`;
}
