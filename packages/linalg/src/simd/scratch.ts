import { machine, STAGE } from './machine';

/** A few longer arrays would use up the room, and cost little to allocate beside the work on them. */
const LONGEST = 65_536;

let top = STAGE;
let depth = 0;

/**
 * Runs work that may `borrow` arrays, and takes them back when it ends. They need no collecting, and SIMD can work on
 * them. No value outlives a call, so results never depend on this.
 */
export function withScratch<Result>(work: () => Result): Result {
  const before = top;
  depth++;
  try {
    return work();
  } finally {
    depth--;
    top = before;
  }
}

/** An array that must not be kept beyond the current fit. Its values are arbitrary until they are written. */
export function borrow(length: number): Float64Array {
  if (depth === 0 || length > LONGEST) return new Float64Array(length);
  const { heap } = machine();
  if (top + length > heap.length) return new Float64Array(length);
  const from = top;
  top += length + (length % 2);
  return heap.subarray(from, from + length);
}
