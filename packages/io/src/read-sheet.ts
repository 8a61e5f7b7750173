import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { refuseOptions, unsupported } from './formats/refusals';
import type { Sheet } from './grid';
import { decodeText } from './text/decode-text';
import { readDelimited } from './text/read-delimited';
import type { ReadOptions } from './types';

const otherFormats: readonly (readonly [string, readonly number[]])[] = [
  ['a PDF document', [0x25, 0x50, 0x44, 0x46, 0x2d]],
  ['a 7z archive', [0x37, 0x7a, 0xbc, 0xaf]],
  ['an xz archive', [0xfd, 0x37, 0x7a, 0x58]],
];

async function readText(text: string, file: string, options: ReadOptions): Promise<Sheet> {
  const start = text.slice(0, 1000).trimStart();
  if (/^(\{\s*["}]|\[\s*([[{"\]]|(-?[\d.]+(e[+-]?\d+)?|null|NaN)\s*(,|\]\s*$)))/i.test(start)) {
    refuseOptions(file, 'JSON', options, ['separator']);
    const sheet = await (await import('./json/read-json')).readJson(text, file, options);
    if (sheet.names) refuseOptions(file, 'JSON that names its columns', options, ['header']);
    return sheet;
  }
  if (/^<(!doctype|html|\?xml|table)/i.test(start)) throw unsupported(file, 'a web page or XML');
  // eslint-disable-next-line no-control-regex
  if (/[\x00-\x08]/.test(start)) {
    const message = say`${file} is not text, or is in an unusual encoding. Save it as CSV, or name the encoding
      with ${named('encoding')}.`;
    throw new LogvolError('unreadable-file', message, { option: 'encoding' });
  }
  refuseOptions(file, 'delimited text', options, ['sheet']);
  return readDelimited(text, file, options);
}

/** Hands text, or its bytes, to the reader of JSON or of delimited text. */
export async function readSheet(
  input: Uint8Array | string,
  file: string,
  options: ReadOptions,
): Promise<Sheet> {
  if (typeof input === 'string') return readText(input, file, options);
  const format = otherFormats.find(([, bytes]) => bytes.every((byte, i) => input[i] === byte));
  if (format) throw unsupported(file, format[0]);
  const { text, choice } = await decodeText(input, file, options.encoding);
  const sheet = await readText(text, file, options);
  return { ...sheet, choices: [choice, ...sheet.choices] };
}
