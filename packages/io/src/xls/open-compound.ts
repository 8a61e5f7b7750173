const endOfChain = 0xfffffffa;
const [smallSector, smallStream, entrySize, sectorsInHeader] = [64, 4096, 128, 109];

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** The sectors from `first` on, where `table` gives each one's successor. */
function chain(area: Uint8Array, size: number, table: DataView, first: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  for (let sector = first; sector < endOfChain; sector = table.getUint32(4 * sector, true)) {
    if (Math.max(sector, pieces.length) * size >= area.length) throw new RangeError('A chain has no end.');
    pieces.push(area.subarray(sector * size, (sector + 1) * size));
  }
  return joined(pieces);
}

/** The table of successors. The header lists its first sectors, and a chain of further lists the rest. */
function sectorTable(header: DataView, area: Uint8Array, size: number): DataView {
  const count = header.getUint32(44, true);
  if (count * size > area.length) throw new RangeError('The table is longer than the file.');
  const sector = (index: number): Uint8Array => area.subarray(index * size, (index + 1) * size);
  const indices = Array.from({ length: sectorsInHeader }, (_, i) => header.getUint32(76 + 4 * i, true));
  for (let next = header.getUint32(68, true); indices.length < count;) {
    const list = viewOf(sector(next));
    for (let at = 0; at < size - 4; at += 4) indices.push(list.getUint32(at, true));
    next = list.getUint32(size - 4, true);
  }
  return viewOf(joined(indices.slice(0, count).map(sector)));
}

/**
 * The streams at the top of a compound file, the container of .xls, by their names in lower case. Throws a RangeError
 * where the file points outside itself or in a circle.
 */
export function openCompound(bytes: Uint8Array): Map<string, () => Uint8Array> {
  const header = viewOf(bytes);
  const size = 2 ** header.getUint16(30, true);
  if (size !== 512 && size !== 4096) throw new RangeError('The sectors have no known size.');
  const area = bytes.subarray(size);
  const table = sectorTable(header, area, size);
  const large = (first: number): Uint8Array => chain(area, size, table, first);
  const directory = large(header.getUint32(48, true));
  const view = viewOf(directory);
  const word = (entry: number, at: number): number => view.getUint32(entry * entrySize + at, true);

  const content = (entry: number): Uint8Array => {
    const [first, length] = [word(entry, 116), word(entry, 120)];
    const whole =
      length >= smallStream
        ? large(first)
        : chain(large(word(0, 116)), smallSector, viewOf(large(header.getUint32(60, true))), first);
    if (whole.length < length) throw new RangeError('A stream is cut off.');
    return whole.subarray(0, length);
  };

  // Only the root's own tree is walked: an embedded workbook has a stream of the same name.
  const streams = new Map<string, () => Uint8Array>();
  const entries = new Set([word(0, 76)]);
  for (const entry of entries) {
    if (entry >= endOfChain) continue;
    entries.add(word(entry, 68)).add(word(entry, 72));
    const name = new TextDecoder('utf-16le').decode(directory.subarray(entry * entrySize).subarray(0, 64));
    streams.set(name.split('\0', 1)[0].toLowerCase(), () => content(entry));
  }
  return streams;
}
