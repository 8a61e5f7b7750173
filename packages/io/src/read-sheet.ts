import { LogvolError } from '@logvol/core';
import type { Sheet } from './grid';
import { checkLimit } from './limits';
import { list } from './phrases';
import { decodeText } from './text/decode-text';
import { readDelimited } from './text/read-delimited';
import type { ReadOptions } from './types';

const otherFormats: readonly (readonly [string, readonly number[]])[] = [
  ['an .xls workbook, or one with a password', [0xd0, 0xcf, 0x11, 0xe0]],
  ['a PDF document', [0x25, 0x50, 0x44, 0x46, 0x2d]],
  ['a Parquet file', [0x50, 0x41, 0x52, 0x31, 0x15]],
  ['a 7z archive', [0x37, 0x7a, 0xbc, 0xaf]],
  ['an xz archive', [0xfd, 0x37, 0x7a, 0x58]],
];
const mostLayers = 2;

function unsupported(file: string, format: string): LogvolError {
  return new LogvolError('unreadable-file', `${file} is ${format}. Save its table as CSV or .xlsx.`);
}

function refuseOptions(
  file: string,
  format: string,
  options: ReadOptions,
  names: (keyof ReadOptions)[],
): void {
  const option = names.find((name) => options[name] !== undefined);
  if (!option) return;
  const message = `--${option} does not apply to ${file}, which is ${format}. Leave it out.`;
  throw new LogvolError('invalid-option', message, { option });
}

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
    const message = `${file} is not text, or is in an unusual encoding. Save it as CSV, or name the encoding with --encoding.`;
    throw new LogvolError('unreadable-file', message, { option: 'encoding' });
  }
  refuseOptions(file, 'delimited text', options, ['sheet']);
  return readDelimited(text, file, options);
}

async function readZip(
  bytes: Uint8Array,
  file: string,
  options: ReadOptions,
  layers: number,
): Promise<Sheet> {
  const zip = (await import('./archive/open-zip')).openZip(bytes, file, options);
  const { names } = zip;
  if (names.includes('xl/workbook.xml')) {
    refuseOptions(file, 'a workbook', options, ['separator', 'encoding']);
    return (await import('./workbook/read-workbook')).readWorkbook(zip, file, options);
  }
  if (names.includes('mimetype') || names.includes('[Content_Types].xml'))
    throw unsupported(file, 'an office document other than .xlsx');
  if (names.length === 1) return readSheet(await zip.read(names[0]), file, options, layers + 1);
  const message =
    names.length === 0
      ? `${file} is an empty archive. Download it again.`
      : `${file} holds ${names.length} files: ${list(names, 10)}. Unpack it, and give the one with the data.`;
  throw new LogvolError('unreadable-file', message);
}

/** Whether the bytes start as gzip or zip do. */
export function isPacked([a, b, c, d]: Uint8Array): boolean {
  return (a === 0x1f && b === 0x8b) || (a === 0x50 && b === 0x4b && (c === 3 || c === 5) && d === c + 1);
}

/** Tells the format from the content, never from the name, and hands the input to that format's reader. */
export async function readSheet(
  input: Uint8Array | string,
  file: string,
  options: ReadOptions,
  layers = 0,
): Promise<Sheet> {
  checkLimit(file, 'bytes', input.length);
  if (typeof input === 'string') return readText(input, file, options);
  if (layers > mostLayers) throw unsupported(file, 'an archive within archives');
  const startsWith = (bytes: readonly number[]): boolean => bytes.every((byte, i) => input[i] === byte);
  if (startsWith([0x1f, 0x8b])) {
    const { gunzip } = await import('./archive/gunzip');
    return readSheet(await gunzip(input, file, options), file, options, layers + 1);
  }
  if (isPacked(input)) return readZip(input, file, options, layers);
  const format = otherFormats.find(([, bytes]) => startsWith(bytes));
  if (format) throw unsupported(file, format[0]);
  const { text, choice } = await decodeText(input, file, options.encoding);
  const sheet = await readText(text, file, options);
  return { ...sheet, choices: [choice, ...sheet.choices] };
}
