import { Inflate } from 'fflate';
import { LogvolError } from '@logvol/core';
import { checkLimit } from '../limits';
import type { ReadOptions } from '../types';
import { checksum } from './checksum';
import { damaged, feed } from './feed';

interface Entry {
  readonly name: string;
  readonly locked: boolean;
  readonly method: number;
  readonly sum: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

export interface Zip {
  /** The files, without folders and the hidden files that systems add. */
  readonly names: readonly string[];
  readonly allNames: readonly string[];
  /** All reads of one archive share the limit on bytes. */
  read(name: string): Promise<Uint8Array>;
}

/** The central directory, with the wide fields of Zip64. Throws a RangeError where it points outside the file. */
function directory(bytes: Uint8Array): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (u32(end) !== 0x06054b50) end--;
  let at = u32(end + 16) === 0xffffffff ? u64(u64(end - 12) + 48) : u32(end + 16);
  const entries: Entry[] = [];
  while (u32(at) === 0x02014b50 && entries.length <= 0xffff) {
    const extras = at + 46 + u16(at + 28);
    const extrasEnd = extras + u16(at + 30);
    let wide = extras;
    while (wide < extrasEnd && u16(wide) !== 1) wide += 4 + u16(wide + 2);
    const [size, length, header] = [24, 20, 42]
      .map((field) => u32(at + field))
      .map((value) => (value === 0xffffffff ? u64((wide += 8) - 4) : value));
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    entries.push({
      name: new TextDecoder().decode(bytes.subarray(at + 46, extras)).replaceAll('\\', '/'),
      locked: (u16(at + 8) & 1) === 1,
      method: u16(at + 10),
      sum: u32(at + 16),
      size,
      packed: bytes.subarray(start, start + length),
    });
    at = extrasEnd + u16(at + 32);
  }
  return entries;
}

async function inflate({ packed, size }: Entry, file: string, options: ReadOptions): Promise<Uint8Array> {
  const content = new Uint8Array(size);
  let filled = 0;
  const unpacker = new Inflate((chunk) => {
    if (filled + chunk.length > size) throw damaged(file);
    content.set(chunk, filled);
    filled += chunk.length;
  });
  await feed(unpacker, packed, file, options);
  return content;
}

/** Lists a zip archive. A file is unpacked only when it is read, and never past the size that it declares. */
export function openZip(bytes: Uint8Array, file: string, options: ReadOptions): Zip {
  let entries: Map<string, Entry>;
  try {
    entries = new Map(directory(bytes).map((entry) => [entry.name, entry]));
  } catch {
    throw damaged(file);
  }
  let unpacked = 0;
  return {
    names: [...entries.keys()].filter((name) => !/\/$|^__MACOSX\/|(^|\/)(\.[^/]+|Thumbs\.db)$/.test(name)),
    allNames: [...entries.keys()],
    read: async (name) => {
      const entry = entries.get(name);
      if (!entry) throw damaged(file);
      if (entry.locked || (entry.method !== 0 && entry.method !== 8)) {
        const cause = entry.locked ? 'has a password' : 'is packed by an unusual method';
        throw new LogvolError('unreadable-file', `${file} ${cause}. Unpack it first.`);
      }
      checkLimit(`${file}, unpacked,`, 'bytes', (unpacked += entry.size));
      const content = entry.method === 0 ? entry.packed : await inflate(entry, file, options);
      if (checksum(content) !== entry.sum) throw damaged(file);
      return content;
    },
  };
}
