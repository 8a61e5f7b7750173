import { invertSymmetric } from './invert-symmetric';

/**
 * The inverse of a symmetric matrix in the parameters that are free, with 0 in the rows and columns of those
 * that are held. Null if that part is not positive definite.
 */
export function invertFree(matrix: Float64Array, size: number, held: readonly number[]): Float64Array | null {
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
