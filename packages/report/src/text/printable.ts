/** Control characters, line and paragraph separators, and the marks that reorder text. */
const unsafe = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** One line of text that cannot steer a terminal: each unsafe character is shown as its `\uXXXX` escape. */
export function printable(text: string): string {
  return text.replace(unsafe, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
