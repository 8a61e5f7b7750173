import { Gunzip } from 'fflate';
import { checkLimit } from '../limits';
import type { ReadOptions } from '../types';
import { checksum } from './checksum';
import { damaged, feed } from './feed';

/** More than this is counted before it is kept, so that a bomb takes no memory. */
const trusted = 32_000_000;

/** The content of a gzip file, of one member or several, each checked against its sum. */
export async function gunzip(bytes: Uint8Array, file: string, options: ReadOptions): Promise<Uint8Array> {
  if (bytes.length < 20) throw damaged(file);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const declared = view.getUint32(bytes.length - 4, true);

  const unpackInto = async (content: Uint8Array): Promise<number> => {
    let [size, start] = [0, 0];
    const checkMember = (end: number): void => {
      if (size <= content.length && checksum(content.subarray(start, size)) !== view.getUint32(end - 8, true))
        throw damaged(file);
      start = size;
    };
    const unpacker = new Gunzip((chunk) => {
      if (size + chunk.length <= content.length) content.set(chunk, size);
      size += chunk.length;
      // A file that was cut off ends in a size that means nothing, so that alone is no ground for refusal.
      if (size > trusted) checkLimit(`${file}, unpacked,`, 'bytes', Math.max(size, declared));
    });
    unpacker.onmember = checkMember;
    await feed(unpacker, bytes, file, options);
    checkMember(bytes.length);
    return size;
  };

  let content = new Uint8Array(Math.min(declared, trusted));
  const size = await unpackInto(content);
  if (size > content.length) await unpackInto((content = new Uint8Array(size)));
  return content.subarray(0, size);
}
