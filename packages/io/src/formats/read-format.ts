import { LogvolError } from '@logvol/core';
import type { Sheet } from '../grid';
import { checkLimit } from '../limits';
import { list } from '../phrases';
import { readSheet } from '../read-sheet';
import type { ReadOptions } from '../types';
import { refuseOptions, refuseSavedModel, unsupported } from './refusals';

const mostLayers = 2;

async function readZip(
  bytes: Uint8Array,
  file: string,
  options: ReadOptions,
  layers: number,
): Promise<Sheet> {
  const zip = (await import('../archive/open-zip')).openZip(bytes, file, options);
  const { names } = zip;
  if (names.some((name) => /^\/?(xl\/workbook\.xml|\[content_types\]\.xml|mimetype)$/i.test(name))) {
    refuseOptions(file, 'a workbook', options, ['separator', 'encoding']);
    return (await import('../workbook/read-workbook')).readWorkbook(zip, file, options);
  }
  if (names.length === 1) return readFormat(await zip.read(names[0]), file, options, layers + 1);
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

/** Tells the format from the content, never from the name, and loads that format's reader alone. */
export async function readFormat(
  input: Uint8Array | string,
  file: string,
  options: ReadOptions,
  layers = 0,
): Promise<Sheet> {
  checkLimit(file, 'bytes', input.length);
  if (layers > mostLayers) throw unsupported(file, 'an archive within archives');
  if (typeof input !== 'string') {
    const startsWith = (...bytes: number[]): boolean => bytes.every((byte, i) => input[i] === byte);
    if (startsWith(0x1f, 0x8b)) {
      const { gunzip } = await import('../archive/gunzip');
      return readFormat(await gunzip(input, file, options), file, options, layers + 1);
    }
    if (isPacked(input)) return readZip(input, file, options, layers);
    if (startsWith(0xd0, 0xcf, 0x11, 0xe0) || startsWith(0x09, 0x08)) {
      refuseOptions(file, 'a workbook', options, ['separator', 'encoding']);
      return (await import('../xls/read-xls')).readXls(input, file, options);
    }
    if (startsWith(9, 0, 4, 0) || startsWith(9, 2, 6, 0) || startsWith(9, 4, 6, 0))
      throw unsupported(file, 'a workbook of Excel 4 or earlier');
    if (startsWith(0x50, 0x41, 0x52, 0x31, 0x15)) {
      refuseOptions(file, 'a Parquet file', options, ['separator', 'encoding', 'sheet', 'header']);
      return (await import('../parquet/read-parquet')).readParquet(input, file, options);
    }
  }
  refuseSavedModel(input, file);
  return readSheet(input, file, options);
}
