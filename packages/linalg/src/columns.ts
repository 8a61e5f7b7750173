// Whole-column arithmetic. On borrowed columns SIMD takes the pairs of observations, and the loop takes what is left,
// with the same rounding.
import { kernelsFor } from './simd/machine';

type Column = Float64Array;

const paired = ({ length }: Column): number => length - (length % 2);

/** out_t = factor · a_t · b_t */
export function setProduct(out: Column, a: Column, b: Column, factor = 1): Column {
  const simd = kernelsFor(out, a, b);
  simd?.setProduct(8 * paired(out), out.byteOffset, a.byteOffset, b.byteOffset, factor);
  for (let t = simd ? paired(out) : 0; t < out.length; t++) out[t] = factor * a[t] * b[t];
  return out;
}

/** out_t += factor · a_t · b_t */
export function addProduct(out: Column, factor: number, a: Column, b: Column): void {
  const simd = kernelsFor(out, a, b);
  simd?.addProduct(8 * paired(out), out.byteOffset, a.byteOffset, b.byteOffset, factor);
  for (let t = simd ? paired(out) : 0; t < out.length; t++) out[t] += factor * a[t] * b[t];
}

/** out_t += factor · a_t */
export function addMultiple(out: Column, factor: number, a: Column): void {
  const simd = kernelsFor(out, a);
  simd?.addMultiple(8 * paired(out), out.byteOffset, a.byteOffset, factor);
  for (let t = simd ? paired(out) : 0; t < out.length; t++) out[t] += factor * a[t];
}

/** out_t = `above` where a_t > 0, `below` where a_t < 0, and otherwise 0. */
export function setBySign(out: Column, a: Column, above: number, below: number): Column {
  const simd = kernelsFor(out, a);
  simd?.setBySign(8 * paired(out), out.byteOffset, a.byteOffset, above, below);
  // Signs are a coin toss, so a branch on them would be mispredicted on every other row.
  for (let t = simd ? paired(out) : 0; t < out.length; t++)
    out[t] = above * +(a[t] > 0) + below * +(a[t] < 0);
  return out;
}

function addTwo(out: Column, f: number, a: Column, g: number, b: Column): void {
  const simd = kernelsFor(out, a, b);
  simd?.addTwo(8 * paired(out), out.byteOffset, a.byteOffset, b.byteOffset, f, g);
  for (let t = simd ? paired(out) : 0; t < out.length; t++) out[t] += f * a[t] + g * b[t];
}

/** out_t = level + Σ factors_i · columns_{i,t}, two columns a pass. `out` is none of them. */
export function setCombination(
  out: Column,
  level: number,
  factors: ArrayLike<number>,
  columns: readonly Column[],
): Column {
  const odd = columns.length % 2;
  out.fill(level);
  if (odd) addMultiple(out, factors[0], columns[0]);
  for (let i = odd; i < columns.length; i += 2)
    addTwo(out, factors[i], columns[i], factors[i + 1], columns[i + 1]);
  return out;
}

/** Σ a_t b_t over the rows where b is not 0, on which a may be NaN. */
export function maskedDot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < b.length; t++) if (b[t] !== 0) sum += a[t] * b[t];
  return sum;
}
