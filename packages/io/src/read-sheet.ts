import { LogvolError } from '@logvol/core';
import type { Sheet } from './grid';
import { checkLimit } from './limits';
import { decodeText } from './text/decode-text';
import { readDelimited } from './text/read-delimited';
import type { ReadOptions } from './types';

const signatures: readonly (readonly [string, readonly number[]])[] = [
  ['a gzip archive', [0x1f, 0x8b]],
  ['a workbook or zip archive', [0x50, 0x4b, 0x03, 0x04]],
  ['an .xls workbook', [0xd0, 0xcf, 0x11, 0xe0]],
  ['a PDF document', [0x25, 0x50, 0x44, 0x46, 0x2d]],
  ['a Parquet file', [0x50, 0x41, 0x52, 0x31, 0x15]],
];

function unsupported(file: string, format: string): LogvolError {
  return new LogvolError(
    'unreadable-file',
    `${file} is ${format}, not delimited text. Save its table as CSV.`,
  );
}

async function readText(text: string, file: string, options: ReadOptions): Promise<Sheet> {
  const start = text.slice(0, 1000).trimStart();
  if (/^(\{\s*["}]|\[\s*[[{"\d\]-])/.test(start)) throw unsupported(file, 'JSON');
  if (/^<(!doctype|html|\?xml|table)/i.test(start)) throw unsupported(file, 'a web page or XML');
  // eslint-disable-next-line no-control-regex
  if (/[\x00-\x08]/.test(start)) {
    const message = `${file} is not text, or is in an unusual encoding. Save it as CSV, or name the encoding with --encoding.`;
    throw new LogvolError('unreadable-file', message, { option: 'encoding' });
  }
  return readDelimited(text, file, options);
}

/** Tells the format from the content, never from the name, and hands the input to that format's reader. */
export async function readSheet(
  input: Uint8Array | string,
  file: string,
  options: ReadOptions,
): Promise<Sheet> {
  checkLimit(file, 'bytes', input.length);
  if (typeof input === 'string') return readText(input, file, options);
  const format = signatures.find(([, bytes]) => bytes.every((byte, i) => input[i] === byte));
  if (format) throw unsupported(file, format[0]);
  const { text, choice } = await decodeText(input, file, options.encoding);
  const sheet = await readText(text, file, options);
  return { ...sheet, choices: [choice, ...sheet.choices] };
}
