/** Control characters, and those that turn the direction of text. */
const UNPRINTABLE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/u;

const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;

function spelled(character: string): string {
  const isSafe = !UNPRINTABLE.test(character) && !/['\\!]/.test(character);
  return isSafe ? character : Array.from(new TextEncoder().encode(character), octal).join('');
}

/**
 * The text as one word of a command line: in double quotes, which every shell reads, unless a POSIX shell would expand
 * it there. Control characters are spelled out, so that a terminal does not act on them.
 */
export function shellWord(text: string): string {
  if (/^[\w.:/+-][\w@%+=:,./-]*$/.test(text)) return text;
  if (UNPRINTABLE.test(text)) return `$'${Array.from(text, spelled).join('')}'`;
  return /[$`"\\!]/.test(text) ? `'${text.replaceAll("'", `'\\''`)}'` : `"${text}"`;
}
