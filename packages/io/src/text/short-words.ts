// Signs of a code page in a header that is too short for statistics.

/** Parts of Polish, Czech, Slovak, Hungarian, Croatian and Romanian words that head columns of market data. */
const centralStems =
  /zamknię|wartoś|średni|dzień|miesią|zavř|otevř|uzavř|závěr|změn|měn[ay]|měsíc|počet|počát|množstv|\bčas|idő|érték|dátum|záró|tečaj|količin|\bpreţ|dobând|lună/iu;
/** Letters whose bytes are signs such as ³, ¹ and ¿ in Windows-1252, and so never inside a Western word. */
const centralLetters = /[A-Za-z][łążźľŁĄŻŹĽťŤ][a-z]|[a-z]{2}ś[cćlnrw]|\b[ŁŚŻ][a-zó]{2}/;

/** Whether text decoded as Windows-1250 reads as a language that uses it. */
export function looksCentralEuropean(text: string): boolean {
  return centralStems.test(text) || centralLetters.test(text);
}

/**
 * Whether bytes decoded as Shift-JIS read as Japanese. Its commonest characters start with a byte that is punctuation
 * in Western code pages and unused in the other East Asian ones. A Western quote or dash also decodes as such a
 * character, but one that touches Latin letters.
 */
export function looksJapanese(bytes: Uint8Array, text: string): boolean {
  if (!bytes.some((byte) => byte >= 0x81 && byte <= 0x9f) || /[\uff61-\uff9f]/.test(text)) return false;
  return /[\u3040-\u9fff]{2}|(?<![A-Za-z])[\u3040-\u9fff](?![A-Za-z])/.test(text);
}
