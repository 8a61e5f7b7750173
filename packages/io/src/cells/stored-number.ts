/** A number that a format stores as such, as a cell. A fourth decimal keeps 1.234 from passing for 1234. */
export function storedNumber(text: string): string {
  return text.charCodeAt(text.length - 4) === 46 && /\.\d{3}$/.test(text) ? `${text}0` : text;
}
