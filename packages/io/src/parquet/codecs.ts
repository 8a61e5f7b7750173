import { gunzipSync } from 'fflate';
import type { CompressionCodec, Compressors } from 'hyparquet';
import { checksum } from '../archive/checksum';
import { unsupported } from '../formats/refusals';

type Unpack = (packed: Uint8Array, size: number) => Uint8Array;

// The entry of hyparquet-compressors compiles WebAssembly, which the page's policy forbids, so its files are taken singly.
// @ts-expect-error Only the entry has types.
const lz4 = (): Promise<Record<string, Unpack>> => import('hyparquet-compressors/src/lz4.js');
// @ts-expect-error Only the entry has types.
const brotli = (): Promise<Record<string, Unpack>> => import('hyparquet-compressors/src/brotli.js');

const loaders: Partial<Record<CompressionCodec, () => Promise<Unpack>>> = {
  SNAPPY: async () => {
    const { snappyUncompress } = await import('hyparquet');
    return (packed, size) => {
      const page = new Uint8Array(size);
      snappyUncompress(packed, page);
      return page;
    };
  },
  GZIP: async () => (packed, size) => {
    const page = gunzipSync(packed, { out: new Uint8Array(size) });
    const sum = new DataView(packed.buffer, packed.byteOffset).getUint32(packed.length - 8, true);
    if (checksum(page) !== sum) throw new RangeError('A page differs from its sum.');
    return page;
  },
  ZSTD: async () => {
    const { decompress } = await import('fzstd');
    return (packed) => decompress(packed);
  },
  BROTLI: async () => (await brotli()).decompressBrotli,
  LZ4: async () => (await lz4()).decompressLz4,
  LZ4_RAW: async () => (await lz4()).decompressLz4Raw,
};

/** Loads the unpackers of these codecs alone. Together they unpack no more than the bytes that the file declares. */
export async function loadCodecs(
  codecs: Iterable<CompressionCodec>,
  declared: number,
  file: string,
): Promise<Compressors> {
  const compressors: Compressors = {};
  let unpacked = 0;
  for (const codec of new Set(codecs)) {
    if (codec === 'UNCOMPRESSED') continue;
    const unpack = await loaders[codec]?.();
    if (!unpack) throw unsupported(file, `a Parquet file packed by ${codec ?? 'an unknown method'}`);
    compressors[codec] = (packed, size) => {
      if (!(size >= 0 && (unpacked += size) <= declared)) throw new RangeError('A page is too long.');
      return unpack(packed, size);
    };
  }
  return compressors;
}
