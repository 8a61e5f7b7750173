import { Gunzip } from 'fflate';
import { checkLimit } from '../limits';
import type { ReadOptions } from '../types';
import { checksum } from './checksum';
import { damaged, feed } from './feed';

/** More than this is counted before it is kept, so that a bomb takes no memory. */
const trusted = 32_000_000;

/** The sum and the size that end a member. */
const trailer = 8;

/** The content of a gzip file, of one member or several, each checked against its sum. Zeros or a line end may follow. */
export async function gunzip(bytes: Uint8Array, file: string, options: ReadOptions): Promise<Uint8Array> {
  if (bytes.length < 20) throw damaged(file);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const declared = view.getUint32(bytes.length - 4, true);
  // Padding cannot be told from the zeros in which a trailer ends, so the last one is looked for around them.
  let filled = bytes.length;
  while (bytes[filled - 1] === 0) filled--;
  const lastEnds = Array.from({ length: 14 }, (_, i) => filled - 3 + i).filter(
    (end) => end >= 20 && end <= bytes.length,
  );

  const unpackInto = async (content: Uint8Array): Promise<number> => {
    let [size, start] = [0, 0];
    const checkMember = (ends: readonly number[]): void => {
      if (size <= content.length) {
        const sum = checksum(content.subarray(start, size));
        const fits = (end: number): boolean =>
          view.getUint32(end - trailer, true) === sum && view.getUint32(end - 4, true) === size - start;
        if (!ends.some(fits)) throw damaged(file);
      }
      start = size;
    };
    const unpacker = new Gunzip((chunk) => {
      if (size + chunk.length <= content.length) content.set(chunk, size);
      size += chunk.length;
      // A file that was cut off ends in a size that means nothing, so that alone is no ground for refusal.
      if (size > trusted) checkLimit(`${file}, unpacked,`, 'bytes', Math.max(size, declared));
    });
    unpacker.onmember = (end) => checkMember([end]);
    // Four bytes after a member would be taken for the start of another.
    await feed(unpacker, bytes.subarray(0, filled + 3), file, options);
    checkMember(lastEnds);
    return size;
  };

  let content = new Uint8Array(Math.min(declared, trusted));
  const size = await unpackInto(content);
  if (size > content.length) await unpackInto((content = new Uint8Array(size)));
  return content.subarray(0, size);
}
