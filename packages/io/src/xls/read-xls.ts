import { LogvolError } from '@logvol/core';
import { damaged } from '../archive/feed';
import { unsupported } from '../formats/refusals';
import type { Sheet } from '../grid';
import type { ReadOptions } from '../types';
import { chooseSheet } from '../workbook/choose-sheet';
import { formatShows } from '../workbook/number-format';
import { openCompound } from './open-compound';
import { readCells, type Book } from './read-cells';
import { kinds, records, StringReader, type CodePage } from './records';

const [excel97, worksheet] = [0x600, 0x10];

const codePageNames: Readonly<Record<number, string>> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  32768: 'macintosh',
  65001: 'utf-8',
};

function codePageOf(id: number): CodePage {
  const windows = id === 874 || (id >= 1250 && id <= 1258) ? id : 1252;
  const decoder = new TextDecoder(codePageNames[id] ?? `windows-${windows}`);
  return (bytes) => decoder.decode(bytes);
}

function locked(file: string): LogvolError {
  const message = `${file} is a workbook with a password or with protection. Save a copy without it.`;
  return new LogvolError('unreadable-file', message);
}

function workbookStream(bytes: Uint8Array, file: string): Uint8Array {
  // Some exports are the bare records, with no container.
  if (bytes[0] === 0x09) return bytes;
  const streams = openCompound(bytes);
  if (streams.has('encryptedpackage')) throw locked(file);
  const stream = streams.get('workbook') ?? streams.get('book');
  if (!stream) throw unsupported(file, 'an office document other than a workbook');
  return stream();
}

interface TabEntry {
  readonly name: string;
  readonly hidden: boolean;
  /** Where the sheet's records begin. */
  readonly start: number;
}

/** What the first substream says of all the sheets. */
function readBook(stream: Uint8Array, file: string): { book: Book; tabs: TabEntry[]; from1904: boolean } {
  const tabs: TabEntry[] = [];
  const [strings, formatIds, codes] = [[] as string[], [] as number[], new Map<number, string>()];
  let codePage: CodePage = null;
  let from1904 = false;
  for (const { kind, data, pieces } of records(stream, 0)) {
    const u16 = (at: number): number => data.getUint16(at, true);
    const reader = (at: number): StringReader => new StringReader(pieces, at, codePage);
    if (kind === kinds.password) throw locked(file);
    if (kind === kinds.begin) {
      if (u16(0) !== excel97) codePage = codePageOf(1252);
      if (u16(2) === worksheet) tabs.push({ name: 'Sheet1', hidden: false, start: 0 });
    } else if (kind === kinds.codePage && codePage) codePage = codePageOf(u16(0));
    else if (kind === kinds.dateSystem) from1904 = u16(0) === 1;
    else if (kind === kinds.format) codes.set(u16(0), reader(2).string(codePage ? 1 : 2));
    else if (kind === kinds.style) formatIds.push(u16(2));
    else if (kind === kinds.tab && data.getUint8(5) === 0) {
      const hidden = (data.getUint8(4) & 3) !== 0;
      tabs.push({ name: reader(6).string(1), hidden, start: data.getUint32(0, true) });
    } else if (kind === kinds.strings) {
      const [table, count] = [reader(8), data.getUint32(4, true)];
      while (!table.done && strings.length < count) strings.push(table.string(2));
    }
  }
  if (new Set(tabs.map(({ start }) => start)).size < tabs.length) throw damaged(file);
  const book: Book = { strings, codePage, styles: formatIds.map((id) => formatShows(id, codes.get(id))) };
  return { book, tabs, from1904 };
}

/** The table of a binary workbook, of Excel 5 to 2003. */
export async function readXls(bytes: Uint8Array, file: string, options: ReadOptions): Promise<Sheet> {
  try {
    const stream = workbookStream(bytes, file);
    const { book, tabs, from1904 } = readBook(stream, file);
    const sheets = tabs.map((tab) => ({ ...tab, read: () => readCells(stream, tab.start, book, options) }));
    return await chooseSheet(sheets, from1904, file, options);
  } catch (error) {
    throw error instanceof RangeError ? damaged(file) : error;
  }
}
