import { LogvolError } from '@logvol/core';
import { pause } from '../pause';
import type { ReadOptions } from '../types';

/** Deflate packs 1032 to 1 at best, so that one step unpacks to 17 MB at most. */
const step = 16_384;

export function damaged(file: string): LogvolError {
  return new LogvolError('unreadable-file', `${file} is damaged or cut off. Download or save it again.`);
}

/** Hands packed bytes to an unpacker a little at a time, so that its listener can stop a bomb early. */
export async function feed(
  unpacker: { push(bytes: Uint8Array, final: boolean): void },
  bytes: Uint8Array,
  file: string,
  options: ReadOptions,
): Promise<void> {
  for (let at = 0; at < bytes.length; at += step) {
    try {
      unpacker.push(bytes.subarray(at, at + step), at + step >= bytes.length);
    } catch (error) {
      throw error instanceof LogvolError ? error : damaged(file);
    }
    if ((at / step) % 64 === 63) await pause(options, at, bytes.length);
  }
}
