// Radix-2 transforms of complex numbers that are stored as (re, im) pairs. A spectrum stays in bit-reversed order,
// which a product of spectra does not mind.

export const LARGEST_TRANSFORM = 4096;

let table: Float64Array | undefined;

/** exp(−iπ k / half) at the pair half + k, for each power of 2. */
function twiddles(): Float64Array {
  if (table) return table;
  table = new Float64Array(2 * LARGEST_TRANSFORM);
  for (let half = 1; half < LARGEST_TRANSFORM; half *= 2) {
    for (let k = 0; k < half; k++) {
      table[2 * (half + k)] = Math.cos((Math.PI * k) / half);
      table[2 * (half + k) + 1] = -Math.sin((Math.PI * k) / half);
    }
  }
  return table;
}

/** The stage of neighbours, whose twiddle is 1. */
function pairUp(x: Float64Array): void {
  for (let a = 0; a < x.length; a += 4) {
    const re = x[a + 2], im = x[a + 3]; // prettier-ignore
    x[a + 2] = x[a] - re;
    x[a + 3] = x[a + 1] - im;
    x[a] += re;
    x[a + 1] += im;
  }
}

export function transform(x: Float64Array): Float64Array {
  const w = twiddles();
  for (let span = x.length >> 1; span > 2; span >>= 1) {
    for (let from = 0; from < x.length; from += 2 * span) {
      for (let a = from, b = from + span, k = span; k < 2 * span; a += 2, b += 2, k += 2) {
        const ar = x[a], ai = x[a + 1], br = x[b], bi = x[b + 1], wr = w[k], wi = w[k + 1]; // prettier-ignore
        x[a] = ar + br;
        x[a + 1] = ai + bi;
        x[b] = (ar - br) * wr - (ai - bi) * wi;
        x[b + 1] = (ar - br) * wi + (ai - bi) * wr;
      }
    }
  }
  pairUp(x);
  return x;
}

/** Writes the circular convolution of the sequences behind two spectra, times their length. */
export function convolve(x: Float64Array, left: Float64Array, right: Float64Array): Float64Array {
  for (let k = 0; k < x.length; k += 2) {
    x[k] = left[k] * right[k] - left[k + 1] * right[k + 1];
    x[k + 1] = left[k] * right[k + 1] + left[k + 1] * right[k];
  }
  pairUp(x);
  const w = twiddles();
  for (let span = 4; span < x.length; span <<= 1) {
    for (let from = 0; from < x.length; from += 2 * span) {
      for (let a = from, b = from + span, k = span; k < 2 * span; a += 2, b += 2, k += 2) {
        const ar = x[a], ai = x[a + 1]; // prettier-ignore
        const re = x[b] * w[k] + x[b + 1] * w[k + 1];
        const im = x[b + 1] * w[k] - x[b] * w[k + 1];
        x[a] = ar + re;
        x[a + 1] = ai + im;
        x[b] = ar - re;
        x[b + 1] = ai - im;
      }
    }
  }
  return x;
}
