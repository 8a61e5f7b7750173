/** A user's text as it may be shown: short, on one line, and without control characters. */
export function printable(text: string, length = 200): string {
  const short = text.length > length ? `${text.slice(0, length - 1)}…` : text;
  // eslint-disable-next-line no-control-regex
  return short.replace(/[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, ' ');
}

export function quote(text: string): string {
  return `"${printable(text, 80)}"`;
}

export function list(names: readonly string[], most = 50): string {
  const shown = names.slice(0, most).map((name) => printable(name, 60));
  return shown.join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
