import { printable } from '../text/printable';

/** Indented JSON that is safe to print, and that parses back to the same value. */
export function formatJson(value: object): string {
  // JSON.stringify escapes the line ends within strings, so those that are left are its own.
  return `${JSON.stringify(value, null, 2).replace(/[^\n -~]+/g, printable)}\n`;
}
