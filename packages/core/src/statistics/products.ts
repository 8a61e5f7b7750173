// Sums of products between columns, three at a time: a loop that reads six values for nine products is about twice
// as fast as nine loops. Each kernel adds to `BLOCK`, whose rows have three places.

import { inStretches } from '../data/stretches';

const BLOCK = new Float64Array(9);

function within(columns: readonly Float64Array[], from: number, to: number): void {
  const a = columns[0], b = columns[1], c = columns[2]; // prettier-ignore
  let aa = 0, ba = 0, bb = 0, ca = 0, cb = 0, cc = 0; // prettier-ignore
  for (let t = from; t < to; t++) {
    const x = a[t], y = b[t], z = c[t]; // prettier-ignore
    aa += x * x;
    ba += y * x;
    bb += y * y;
    ca += z * x;
    cb += z * y;
    cc += z * z;
  }
  BLOCK[0] += aa;
  BLOCK[1] = BLOCK[3] += ba;
  BLOCK[2] = BLOCK[6] += ca;
  BLOCK[4] += bb;
  BLOCK[5] = BLOCK[7] += cb;
  BLOCK[8] += cc;
}

function between(
  left: readonly Float64Array[],
  right: readonly Float64Array[],
  from: number,
  to: number,
): void {
  const a = left[0], b = left[1], c = left[2], p = right[0], q = right[1], r = right[2]; // prettier-ignore
  let ap = 0, aq = 0, ar = 0, bp = 0, bq = 0, br = 0, cp = 0, cq = 0, cr = 0; // prettier-ignore
  for (let t = from; t < to; t++) {
    const x = p[t], y = q[t], z = r[t]; // prettier-ignore
    let value = a[t];
    ap += value * x;
    aq += value * y;
    ar += value * z;
    value = b[t];
    bp += value * x;
    bq += value * y;
    br += value * z;
    value = c[t];
    cp += value * x;
    cq += value * y;
    cr += value * z;
  }
  BLOCK[0] += ap;
  BLOCK[1] += aq;
  BLOCK[2] += ar;
  BLOCK[3] += bp;
  BLOCK[4] += bq;
  BLOCK[5] += br;
  BLOCK[6] += cp;
  BLOCK[7] += cq;
  BLOCK[8] += cr;
}

function against(values: Float64Array, columns: readonly Float64Array[], from: number, to: number): void {
  const p = columns[0], q = columns[1], r = columns[2]; // prettier-ignore
  let first = 0, second = 0, third = 0; // prettier-ignore
  for (let t = from; t < to; t++) {
    const value = values[t];
    first += value * p[t];
    second += value * q[t];
    third += value * r[t];
  }
  BLOCK[0] += first;
  BLOCK[1] += second;
  BLOCK[2] += third;
}

/** The three columns from `first` on. The last column stands in for those past the end. */
export function threeFrom(columns: readonly Float64Array[], first: number): Float64Array[] {
  const last = columns.length - 1;
  return [columns[first], columns[Math.min(first + 1, last)], columns[Math.min(first + 2, last)]];
}

/** Writes Σ_t a_t b_t for each pair of columns into the flat matrix `sums`. */
export function productsAmong(columns: readonly Float64Array[], sums: Float64Array): Float64Array {
  const size = columns.length;
  for (let i = 0; i < size; i += 3) {
    const left = threeFrom(columns, i);
    for (let j = 0; j <= i; j += 3) {
      const right = threeFrom(columns, j);
      BLOCK.fill(0);
      inStretches(left[0].length, (from, to) =>
        j === i ? within(left, from, to) : between(left, right, from, to),
      );
      for (let a = i; a < Math.min(i + 3, size); a++) {
        for (let b = j; b < Math.min(j + 3, size); b++)
          sums[a * size + b] = sums[b * size + a] = BLOCK[3 * (a - i) + b - j];
      }
    }
  }
  return sums;
}

/** Writes Σ_t values_t column_t for each column into `sums`, from the index `at` on. */
export function productsWith(
  values: Float64Array,
  columns: readonly Float64Array[],
  sums: Float64Array,
  at = 0,
): void {
  for (let j = 0; j < columns.length; j += 3) {
    const three = threeFrom(columns, j);
    BLOCK.fill(0);
    inStretches(values.length, (from, to) => against(values, three, from, to));
    for (let b = j; b < Math.min(j + 3, columns.length); b++) sums[at + b] = BLOCK[b - j];
  }
}
