import { congruent, eliminate, freeDirections, pinned } from './eliminate';
import { invertSymmetric } from './invert-symmetric';

/** What an estimate keeps constant: one parameter, by its place, or a weighted sum of them, by its weights. */
export type Held = number | readonly number[];

/** Z (Zᵀ M Z)⁻¹ Zᵀ, where Z spans the directions that change nothing held. */
function invertAlong(matrix: Float64Array, size: number, held: readonly Held[]): Float64Array | null {
  const rows = held.map((one) => (typeof one === 'number' ? pinned(one, size) : one.slice(0, size)));
  const { basis } = freeDirections(eliminate(rows, size), size);
  const inverse = invertSymmetric(congruent(basis, matrix), basis.length);
  const transposed = Array.from({ length: size }, (_, a) => basis.map((direction) => direction[a]));
  return inverse && congruent(transposed, inverse);
}

/**
 * The inverse of a symmetric matrix in the parameters that are free, with 0 in the rows and columns of those
 * that are held. Null if that part is not positive definite.
 */
export function invertFree(matrix: Float64Array, size: number, held: readonly Held[]): Float64Array | null {
  if (held.some((one) => typeof one !== 'number')) return invertAlong(matrix, size, held);
  const free = Array.from({ length: size }, (_, a) => a).filter((a) => !held.includes(a));
  const count = free.length;
  const part = new Float64Array(count * count);
  free.forEach((a, i) => free.forEach((b, j) => (part[i * count + j] = matrix[a * size + b])));
  const inverse = invertSymmetric(part, count);
  if (inverse === null) return null;
  const whole = new Float64Array(size * size);
  free.forEach((a, i) => free.forEach((b, j) => (whole[a * size + b] = inverse[i * count + j])));
  return whole;
}
