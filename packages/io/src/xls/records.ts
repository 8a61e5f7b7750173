import { viewOf } from './open-compound';

/** The numbers of the BIFF records that are read. */
export const kinds = {
  formula: 0x06,
  end: 0x0a,
  dateSystem: 0x22,
  password: 0x2f,
  continued: 0x3c,
  codePage: 0x42,
  uncalculated: 0x5e,
  tab: 0x85,
  shortNumbers: 0xbd,
  richLabel: 0xd6,
  style: 0xe0,
  strings: 0xfc,
  sharedLabel: 0xfd,
  number: 0x203,
  label: 0x204,
  logical: 0x205,
  formulaText: 0x207,
  shortNumber: 0x27e,
  format: 0x41e,
  begin: 0x809,
} as const;

export interface BiffRecord {
  readonly kind: number;
  readonly data: DataView;
  /** The record's data, then that of each record that continues it. */
  readonly pieces: readonly Uint8Array[];
}

/** The records of the substream at `start`, without those of the charts within it. Throws a RangeError if it is cut off. */
export function* records(stream: Uint8Array, start: number): Generator<BiffRecord> {
  const view = viewOf(stream);
  if (view.getUint16(start, true) !== kinds.begin) throw new RangeError('No substream starts here.');
  for (let [at, depth] = [start, 0]; ;) {
    const kind = view.getUint16(at, true);
    const pieces: Uint8Array[] = [];
    do {
      const end = at + 4 + view.getUint16(at + 2, true);
      pieces.push(stream.subarray(at + 4, end));
      at = end;
    } while (kind !== kinds.end && view.getUint16(at, true) === kinds.continued);
    if (kind === kinds.begin) depth++;
    if (kind === kinds.end && --depth === 0) return;
    if (depth === 1) yield { kind, data: viewOf(pieces[0]), pieces };
  }
}

/** Turns the bytes of a code page into text. Null from Excel 97 on, whose strings are Unicode. */
export type CodePage = ((bytes: Uint8Array) => string) | null;

/** Reads the strings of a record, across the records that continue it. */
export class StringReader {
  private piece = 0;

  constructor(
    private readonly pieces: readonly Uint8Array[],
    private at: number,
    private readonly codePage: CodePage,
  ) {}

  get done(): boolean {
    return this.piece === this.pieces.length - 1 && this.at >= this.pieces[this.piece].length;
  }

  /** The next string, whose length is held in so many bytes. */
  string(lengthBytes: 1 | 2): string {
    const length = this.whole(lengthBytes);
    if (this.codePage) return this.codePage(Uint8Array.from({ length }, () => this.whole(1))).trim();
    if (length === 0 && this.done) return '';
    const flags = this.whole(1);
    const runs = flags & 8 ? this.whole(2) : 0;
    const phonetic = flags & 4 ? this.whole(4) : 0;
    let [text, wide] = ['', flags & 1];
    while (text.length < length) {
      // Where a string is cut, the next record says again how wide its letters are.
      if (this.at >= this.pieces[this.piece].length) wide = this.whole(1) & 1;
      else text += String.fromCharCode(this.whole(1 + wide));
    }
    for (let skipped = 4 * runs + phonetic; skipped > 0; skipped--) this.whole(1);
    return text.trim();
  }

  private whole(bytes: number): number {
    let value = 0;
    for (let i = 0; i < bytes; i++) {
      while (this.at >= this.pieces[this.piece].length) {
        if (++this.piece === this.pieces.length) throw new RangeError('A string is cut off.');
        this.at = 0;
      }
      value += this.pieces[this.piece][this.at++] * 256 ** i;
    }
    return value;
  }
}
