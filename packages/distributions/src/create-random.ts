import { xoroshiro128plus } from 'pure-rand/generator/XoroShiro';
import type { Random } from './contracts';

const TWO_26 = 2 ** 26;
const TWO_32 = 2 ** 32;
const TWO_53 = 2 ** 53;

// The ziggurat of Marsaglia and Tsang (2000): layers of equal area cover exp(−x²/2), and the lowest holds the tail.
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const WIDTHS = /* @__PURE__ */ layerWidths();

function bell(x: number): number {
  return Math.exp(-0.5 * x * x);
}

function layerWidths(): Float64Array {
  const widths = new Float64Array(LAYERS + 1);
  widths[0] = LAYER_AREA / bell(TAIL_START);
  widths[1] = TAIL_START;
  for (let i = 2; i < LAYERS; i++) {
    widths[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / widths[i - 1] + bell(widths[i - 1])));
  }
  return widths;
}

/** MurmurHash3's finaliser: each bit of the result depends on every bit of the word. */
function avalanche(word: number): number {
  const a = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}

/** Every step can be undone, so no two pairs of seed and stream share a state. */
function scramble(seed: number, stream: number): number[] {
  const words = [seed | 0, Math.floor(seed / TWO_32) | 0, stream | 0, Math.floor(stream / TWO_32) | 0];
  for (let step = 1; step <= 16; step++) {
    const previous = words[(step - 1) % 4];
    words[step % 4] = avalanche(words[step % 4] ^ (previous + Math.imul(step, 0x9e3779b9)));
  }
  return words;
}

class SeededRandom implements Random {
  private readonly bits: { unsafeNext(): number };

  constructor(state: readonly number[]) {
    this.bits = xoroshiro128plus.fromState(state);
  }

  /** 53 bits from the top of two words, since the generator's lowest bits are its weakest. */
  private whole(): number {
    return (this.bits.unsafeNext() >>> 5) * TWO_26 + (this.bits.unsafeNext() >>> 6);
  }

  uniform(): number {
    let whole = this.whole();
    while (whole === 0) whole = this.whole();
    return whole / TWO_53;
  }

  normal(): number {
    for (;;) {
      const high = this.bits.unsafeNext();
      const low = this.bits.unsafeNext();
      // The layer takes bits that the abscissa does not use, which keeps the two independent (Doornik 2005).
      const layer = ((high & 0x1e) << 2) | ((low >>> 3) & 7);
      const x = ((high >> 5) * TWO_26 + (low >>> 6) + 0.5) * (2 / TWO_53) * WIDTHS[layer];
      if (Math.abs(x) < WIDTHS[layer + 1]) return x;
      if (layer === 0) return Math.sign(x) * this.normalBeyondLayers();
      const bottom = bell(WIDTHS[layer]);
      if (bottom + this.uniform() * (bell(WIDTHS[layer + 1]) - bottom) < bell(x)) return x;
    }
  }

  private normalBeyondLayers(): number {
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > excess * excess) return TAIL_START + excess;
    }
  }

  integer(below: number): number {
    if (!Number.isSafeInteger(below) || below < 1) {
      throw new RangeError(`below must be a whole number from 1 to 2^53 − 1, but is ${String(below)}.`);
    }
    // Cells of equal size, with the remainder drawn again, favour no result.
    const cell = Math.floor(TWO_53 / below);
    for (;;) {
      const drawn = Math.floor(this.whole() / cell);
      if (drawn < below) return drawn;
    }
  }
}

/**
 * A generator that gives the same draws for the same seed and stream, both any safe integers.
 * Each pair starts at its own scrambled point of a cycle of 2^128 − 1 states, so streams are independent
 * in practice, and the millionth costs no more than the first.
 */
export function createRandom(seed: number, stream = 0): Random {
  if (!Number.isSafeInteger(seed))
    throw new RangeError(`seed must be a safe integer, but is ${String(seed)}.`);
  if (!Number.isSafeInteger(stream))
    throw new RangeError(`stream must be a safe integer, but is ${String(stream)}.`);
  return new SeededRandom(scramble(seed, stream));
}
