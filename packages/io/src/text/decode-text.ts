import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { namesDate, priceRank } from '../cells/header-words';
import { quote } from '../phrases';
import type { Choice } from '../types';
import { looksCentralEuropean, looksJapanese } from './short-words';

/** Bytes 0x80 to 0x9f of Windows-1252, which Node 20 decodes as control characters. */
const windows1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decode(bytes: Uint8Array, label: string, fatal = false): string {
  const decoder = new TextDecoder(label, { fatal });
  const text = decoder.decode(bytes);
  if (decoder.encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (character) => windows1252[character.charCodeAt(0) - 0x80]);
}

function attempt(bytes: Uint8Array, label: string): string | null {
  try {
    return decode(bytes, label, true);
  } catch {
    return null;
  }
}

function markedEncoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : null;
}

/** Digits and separators in UTF-16 have a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | null {
  const start = bytes.subarray(0, 1024);
  if (!start.includes(0)) return null;
  const zeros = [0, 0];
  start.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > start.length / 4 && zeros[0] < zeros[1] / 8) return 'utf-16le';
  return zeros[0] > start.length / 4 && zeros[1] < zeros[0] / 8 ? 'utf-16be' : null;
}

const usualCodePages =
  'windows-1252 windows-1251 shift_jis gbk big5 euc-kr euc-jp windows-1250 windows-1254 windows-1253';

/** The code pages in which the top of the file has words for a date or a price, the one with most first. */
function spellingCodePages(bytes: Uint8Array): string[] {
  const top = bytes.subarray(0, 4096);
  const known = (label: string): number => {
    if (attempt(new Uint8Array(), label) === null) return 0;
    const foreign = decode(top, label)
      .split(/[\0-@]+/)
      .filter((word) => /[^ -~]/.test(word));
    // A known word must owe its meaning to the letters beyond ASCII.
    const isKnown = (word: string): boolean => namesDate(word) || priceRank(word) > 0;
    return foreign.filter((word) => isKnown(word) && !isKnown(word.replace(/[^ -~]/g, ' '))).length;
  };
  const counts = usualCodePages.split(' ').map((label) => ({ label, count: known(label) }));
  return counts
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .map(({ label }) => label);
}

/** Candidate code pages, likeliest first. Only the words with bytes beyond ASCII are shown to the detector. */
async function guessCodePages(bytes: Uint8Array): Promise<string[]> {
  const start = bytes.subarray(0, 65_536);
  const words: number[] = [];
  let inRuns = 0;
  for (let i = 0, from = 0, foreign = false; i <= start.length; i++) {
    if (start[i] >= 0x80) foreign = true;
    if (start[i] >= 0xa1 && start[i - 1] >= 0x80 && start[i - 2] >= 0x80) inRuns++;
    if (start[i] >= 0x40) continue;
    if (foreign) words.push(...start.subarray(from, Math.min(i, from + 100)), 0x20);
    [from, foreign] = [i + 1, false];
  }
  // Lone accents and signs are too little for statistics; other scripts come in runs of high bytes.
  if (inRuns === 0) return [];
  const { default: chardet } = await import('chardet');
  return chardet
    .analyse(Uint8Array.from(words))
    .map((match) => match.name.toLowerCase())
    .filter((name) => !name.startsWith('utf') && name !== 'iso-8859-1');
}

/** Bytes to text: by the option, else a byte-order mark, else UTF-16 or UTF-8 if they fit, else a code page. */
export async function decodeText(
  bytes: Uint8Array,
  file: string,
  encoding?: string,
): Promise<{ text: string; choice: Choice }> {
  const result = (text: string, value: string, reason: string): { text: string; choice: Choice } => ({
    text,
    choice: { what: 'encoding', value, reason, option: 'encoding' },
  });
  if (encoding !== undefined) {
    const place = { option: 'encoding' };
    if (attempt(new Uint8Array(), encoding) === null) {
      const message = say`${named('encoding')} ${quote(encoding)} is not known. Try utf-8, utf-16le or
        windows-1252.`;
      throw new LogvolError('invalid-option', message, place);
    }
    const text = attempt(bytes, encoding);
    if (text !== null) return result(text, encoding, 'as asked');
    const message = say`${file} is not valid ${encoding}. Name another ${named('encoding')}, or leave it out.`;
    throw new LogvolError('unreadable-file', message, place);
  }
  const marked = markedEncoding(bytes);
  if (marked) return result(decode(bytes, marked), marked, 'the file has a byte-order mark');
  const wide = unmarkedUtf16(bytes);
  if (wide) return result(decode(bytes, wide), wide, 'every other byte is zero');
  const utf8 = attempt(bytes, 'utf-8');
  if (utf8 !== null) return result(utf8, 'utf-8', 'the bytes are valid in it');
  const top = bytes.subarray(0, 4096);
  const spelled = spellingCodePages(bytes);
  // Headers are matched without their accents, so a Latin word fits several code pages alike.
  const isLatin = spelled.length === 0 || spelled.includes('windows-1250');
  const central = isLatin && looksCentralEuropean(decode(top, 'windows-1250')) ? ['windows-1250'] : [];
  const japanese =
    attempt(new Uint8Array(), 'shift_jis') !== null && looksJapanese(top, decode(top, 'shift_jis'))
      ? ['shift_jis']
      : [];
  const likely = spelled.length > 0 ? [...central, ...spelled] : [...japanese, ...central];
  for (const label of [...likely, ...(await guessCodePages(bytes))]) {
    const text = attempt(bytes, label);
    if (text !== null) return result(text, label, 'a guess from the letters, as the file is not UTF-8');
  }
  return result(decode(bytes, 'windows-1252'), 'windows-1252', 'a guess, as the file is not UTF-8');
}
