/** The zeros of the Arabic-Indic, Persian, Devanagari, Bengali and Thai digits. */
const zeros = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

/** A cell with ASCII digits, blanks and signs in place of their other forms, and without a spreadsheet's text guard. */
export function plainText(cell: string): string {
  const text = /^="(.*)"$/.exec(cell)?.[1] ?? cell.replace(/^'(?=[\d.+-])([^']*)'?$/, '$1');
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u0660-\u0669\u06f0-\u06f9\u0966-\u096f\u09e6-\u09ef\u0e50-\u0e59]/g, (digit) => {
      const code = digit.charCodeAt(0);
      return String(code - (zeros.findLast((zero) => zero <= code) ?? 0));
    })
    .replace(/[\u200b-\u200f\u202a-\u202e\u061c\ufeff]/g, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/\s/g, ' ')
    .replace(/[’ʼ\u066c]/g, "'")
    .replaceAll('\u066b', '.')
    .trim();
}
