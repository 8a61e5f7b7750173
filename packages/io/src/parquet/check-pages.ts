import type { FileMetaData } from 'hyparquet';
import { checksum } from '../archive/checksum';

/** The members of a page's header, by their numbers in the format's Thrift definition. */
const members = {
  size: 'field_2',
  packedSize: 'field_3',
  sum: 'field_4',
  data: 'field_5',
  dictionary: 'field_7',
  dataV2: 'field_8',
  count: 'field_1',
  countsV2: ['field_2', 'field_3'],
  lengthsV2: ['field_5', 'field_6'],
} as const;

/**
 * Throws a RangeError unless the pages of a flat column add up, and match their sums if they have any. hyparquet checks
 * neither, and can go round for ever on a damaged header.
 */
export async function checkPages(
  bytes: Uint8Array,
  { row_groups: groups }: FileMetaData,
  column: string,
): Promise<void> {
  const { deserializeTCompactProtocol } = await import('hyparquet/src/thrift.js');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const within = (value: unknown, most: number): number => {
    if (typeof value === 'number' && value >= 0 && value <= most) return value;
    throw new RangeError('A page does not fit its column.');
  };
  for (const group of groups) {
    const chunk = group.columns.find(({ meta_data: data }) => data?.path_in_schema[0] === column)?.meta_data;
    if (!chunk) throw new RangeError('A row group lacks a column.');
    const reader = { view, offset: Number(chunk.dictionary_page_offset || chunk.data_page_offset) };
    for (let left = Number(group.num_rows); left > 0;) {
      const header = deserializeTCompactProtocol(reader);
      const start = reader.offset;
      reader.offset += within(header[members.packedSize], bytes.length - start);
      const sum = header[members.sum];
      if (sum !== undefined && sum >>> 0 !== checksum(bytes.subarray(start, reader.offset)))
        throw new RangeError('A page differs from its sum.');
      const size = within(header[members.size], Number(chunk.total_uncompressed_size));
      const v2 = header[members.dataV2];
      for (const name of v2 ? members.countsV2 : []) within(v2[name], left);
      for (const name of v2 ? members.lengthsV2 : []) within(v2[name], size);
      if (header[members.dictionary]) within(header[members.dictionary][members.count], 8 * size);
      else left -= within((header[members.data] ?? v2)?.[members.count], left);
    }
  }
}
