// Whole-column arithmetic. Short loops like these keep their values in registers, which nested ones do not.
import { dot } from './dot';

type Column = Float64Array;

/** out_t = a_t · b_t */
export function setProduct(out: Column, a: Column, b: Column): Column {
  for (let t = 0; t < out.length; t++) out[t] = a[t] * b[t];
  return out;
}

/** out_t += factor · a_t · b_t */
export function addProduct(out: Column, factor: number, a: Column, b: Column): void {
  for (let t = 0; t < out.length; t++) out[t] += factor * a[t] * b[t];
}

/** out_t = level + Σ factors_i · columns_{i,t}, two columns a pass. */
export function setCombination(
  out: Column,
  level: number,
  factors: ArrayLike<number>,
  columns: readonly Column[],
): Column {
  const count = columns.length;
  if (count === 0) return out.fill(level);
  if (count % 2 === 1) setOne(out, level, factors[0], columns[0]);
  else setTwo(out, level, factors[0], columns[0], factors[1], columns[1]);
  for (let i = 2 - (count % 2); i < count; i += 2)
    addTwo(out, factors[i], columns[i], factors[i + 1], columns[i + 1]);
  return out;
}

function setOne(out: Column, level: number, f: number, a: Column): void {
  for (let t = 0; t < out.length; t++) out[t] = level + f * a[t];
}

function setTwo(out: Column, level: number, f: number, a: Column, g: number, b: Column): void {
  for (let t = 0; t < out.length; t++) out[t] = level + f * a[t] + g * b[t];
}

function addTwo(out: Column, f: number, a: Column, g: number, b: Column): void {
  for (let t = 0; t < out.length; t++) out[t] += f * a[t] + g * b[t];
}

/** Σ a_t b_t over the rows where b is not 0, on which a may be NaN. */
export function maskedDot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < b.length; t++) if (b[t] !== 0) sum += a[t] * b[t];
  return sum;
}

/** The sums of the last block of products. */
const block = new Float64Array(10);

function twoByFour(u: Column, v: Column, a: Column, b: Column, c: Column, d: Column): void {
  let ua = 0, ub = 0, uc = 0, ud = 0, va = 0, vb = 0, vc = 0, vd = 0; // prettier-ignore
  for (let t = 0; t < u.length; t++) {
    const x = u[t], y = v[t], at = a[t], bt = b[t], ct = c[t], dt = d[t]; // prettier-ignore
    ua += x * at;
    ub += x * bt;
    uc += x * ct;
    ud += x * dt;
    va += y * at;
    vb += y * bt;
    vc += y * ct;
    vd += y * dt;
  }
  block.set([ua, ub, uc, ud, va, vb, vc, vd]);
}

/** Σ_t left_{i,t} right_{j,t}, as a flat matrix with a row for each left column. */
export function crossProducts(left: readonly Column[], right: readonly Column[]): number[] {
  const width = right.length;
  const sums = new Array<number>(left.length * width).fill(0);
  for (let j = 0; j < width; j += 4) {
    const [a, b = a, c = a, d = a] = right.slice(j, j + 4);
    for (let i = 0; i < left.length; i += 2) {
      const rows = Math.min(2, left.length - i);
      const columns = Math.min(4, width - j);
      if (rows * columns <= 2) {
        for (let r = 0; r < rows; r++)
          for (let k = 0; k < columns; k++) block[4 * r + k] = dot(left[i + r], right[j + k]);
      } else twoByFour(left[i], left[i + rows - 1], a, b, c, d);
      for (let r = 0; r < rows; r++)
        for (let k = 0; k < columns; k++) sums[(i + r) * width + j + k] = block[4 * r + k];
    }
  }
  return sums;
}

function weightedFour(w: Column, a: Column, b: Column, c: Column, d: Column): void {
  let aa = 0, ba = 0, bb = 0, ca = 0, cb = 0, cc = 0, da = 0, db = 0, dc = 0, dd = 0; // prettier-ignore
  for (let t = 0; t < w.length; t++) {
    const weight = w[t], at = a[t], bt = b[t], ct = c[t], dt = d[t]; // prettier-ignore
    const wa = weight * at;
    aa += wa * at;
    ba += wa * bt;
    ca += wa * ct;
    da += wa * dt;
    const wb = weight * bt;
    bb += wb * bt;
    cb += wb * ct;
    db += wb * dt;
    const wc = weight * ct;
    cc += wc * ct;
    dc += wc * dt;
    dd += weight * dt * dt;
  }
  block.set([aa, ba, bb, ca, cb, cc, da, db, dc, dd]);
}

/** Σ_t w_t columns_{i,t} columns_{j,t}, as a flat symmetric matrix. `work` holds four columns to write in. */
export function weightedProducts(
  w: Column,
  columns: readonly Column[],
  work: (i: number) => Column,
): number[] {
  const size = columns.length;
  const sums = new Array<number>(size * size).fill(0);
  const put = (i: number, j: number, sum: number): void =>
    void (sums[i * size + j] = sums[j * size + i] = sum);
  for (let i = 0; i < size; i += 4) {
    const group = columns.slice(i, i + 4);
    // A short last group goes with the products across groups.
    const isWhole = group.length > 2;
    if (isWhole) {
      weightedFour(w, group[0], group[1], group[2], group[3] ?? group[0]);
      for (let r = 0, k = 0; r < group.length; r++)
        for (let c = 0; c <= r; c++) put(i + r, i + c, block[k++]);
    }
    const width = isWhole ? i : size;
    if (width === 0) continue;
    const weighted = group.map((column, r) => setProduct(work(r), w, column));
    crossProducts(weighted, columns.slice(0, width)).forEach((sum, k) =>
      put(i + Math.floor(k / width), k % width, sum),
    );
  }
  return sums;
}
