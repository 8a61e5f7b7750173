/** The text as one word of a POSIX shell. Control characters are spelled out, so that a terminal does not act on them. */
export function shellWord(text: string): string {
  if (/^[\w./-][\w@%+=:,./-]*$/.test(text)) return text;
  if (!/\p{Cc}/u.test(text)) return `'${text.replaceAll("'", `'\\''`)}'`;
  const spelled = text.replace(/[\p{Cc}'\\!]/gu, (character) =>
    Array.from(new TextEncoder().encode(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join(
      '',
    ),
  );
  return `$'${spelled}'`;
}
