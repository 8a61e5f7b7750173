// Whole-column arithmetic. Short loops like these keep their values in registers, which nested ones do not.
import { dot } from '@logvol/linalg/internal';

/** out_t += factor · a_{t+shift} */
export function addScaled(out: Float64Array, factor: number, a: Float64Array, shift = 0): void {
  for (let t = 0; t < out.length; t++) out[t] += factor * a[t + shift];
}

/** out_t = a_t · b_{t+shift} */
export function multiply(out: Float64Array, a: Float64Array, b: Float64Array, shift = 0): Float64Array {
  for (let t = 0; t < out.length; t++) out[t] = a[t] * b[t + shift];
  return out;
}

/** out_t += factor · a_t · b_{t+shift} */
export function addProduct(
  out: Float64Array,
  factor: number,
  a: Float64Array,
  b: Float64Array,
  shift = 0,
): void {
  for (let t = 0; t < out.length; t++) out[t] += factor * a[t] * b[t + shift];
}

function fourDots(
  w: Float64Array,
  a: Float64Array,
  b: Float64Array,
  c: Float64Array,
  d: Float64Array,
): number[] {
  let wa = 0, wb = 0, wc = 0, wd = 0; // prettier-ignore
  for (let t = 0; t < w.length; t++) {
    const weight = w[t];
    wa += weight * a[t];
    wb += weight * b[t];
    wc += weight * c[t];
    wd += weight * d[t];
  }
  return [wa, wb, wc, wd];
}

/** Σ_t w_t column_t for each column, and 0 for a null one. */
export function dots(w: Float64Array, columns: readonly (Float64Array | null)[]): number[] {
  const given = columns.filter((column) => column !== null);
  const sums: number[] = [];
  while (sums.length < given.length) {
    const [a, b, c, d] = given.slice(sums.length, sums.length + 4);
    if (b === undefined) sums.push(dot(w, a));
    else sums.push(...fourDots(w, a, b, c ?? a, d ?? a));
  }
  let next = 0;
  return columns.map((column) => (column === null ? 0 : sums[next++]));
}

/** Adds sums to row a of a matrix, and again to column a. */
export function addSymmetric(matrix: Float64Array, a: number, sums: readonly number[]): void {
  const size = Math.sqrt(matrix.length);
  sums.forEach((sum, b) => {
    matrix[a * size + b] += sum;
    matrix[b * size + a] += sum;
  });
}
