// Sums of products between columns, a stretch at a time. Those outside the kernels' memory are copied into it, so that
// the order of a sum does not depend on where its columns lie.
import { setProduct } from './columns';
import { dot } from './dot';
import { machine, type Kernels } from './simd/machine';

type Column = Float64Array;

const STRETCH = 1024;
/** The places between staged columns. The extra ones keep them off each other's cache lines. */
const STEP = STRETCH + 24;
/** How many columns of each side are staged at once. */
const TILE = 60;
// The stage holds the kernel's sums, the weights and the two sides.
const WEIGHTS = STEP;
const LEFT = 2 * STEP;
const RIGHT = LEFT + TILE * STEP;

/** The addresses of a stretch of each column. One that the kernels cannot see is staged, from `at` on. */
function addresses(heap: Column, at: number, columns: readonly Column[], from: number, to: number): number[] {
  return columns.map((column, i) => {
    if (column.buffer === heap.buffer) return column.byteOffset + 8 * from;
    heap.set(column.subarray(from, to), at + i * STEP);
    return 8 * (at + i * STEP);
  });
}

/** Adds to `sums` the products of up to three columns from `a` on with up to three from `b` on. */
function addBlock(
  kernels: Kernels,
  bytes: number,
  left: readonly number[],
  a: number,
  right: readonly number[],
  b: number,
  add: (a: number, b: number, sum: number) => void,
): void {
  const { heap } = machine();
  const [rows, columns] = [Math.min(3, left.length - a), Math.min(3, right.length - b)];
  const [lastRow, lastColumn] = [left[a + rows - 1], right[b + columns - 1]];
  const [nextRow, nextColumn] = [rows > 1 ? left[a + 1] : lastRow, columns > 1 ? right[b + 1] : lastColumn];
  if (rows === 1) kernels.threeProducts(bytes, lastRow, right[b], nextColumn, lastColumn);
  else if (columns === 1) kernels.threeProducts(bytes, lastColumn, left[a], nextRow, lastRow);
  else kernels.nineProducts(bytes, left[a], nextRow, lastRow, right[b], nextColumn, lastColumn);
  for (let r = 0; r < rows; r++) {
    for (let c = 0; c < columns; c++) {
      const at = (columns === 1 ? 2 : 6) * r + 2 * c;
      add(a + r, b + c, heap[at] + heap[at + 1]);
    }
  }
}

/** With `left === right`, the sums above the diagonal may be left out. */
function bySimd(
  kernels: Kernels,
  sums: Column,
  left: readonly Column[],
  right: readonly Column[],
  weights?: Column,
): void {
  const { heap } = machine();
  const [{ length }, width] = [left[0], right.length];
  const paired = length - (length % 2);
  let corner = 0;
  const add = (a: number, b: number, sum: number): void => void (sums[corner + a * width + b] += sum);
  for (let from = 0; from < paired; from += STRETCH) {
    const to = Math.min(from + STRETCH, paired);
    const bytes = 8 * (to - from);
    const factors = weights && addresses(heap, WEIGHTS, [weights], from, to)[0];
    for (let i = 0; i < left.length; i += TILE) {
      const rows = addresses(heap, LEFT, left.slice(i, i + TILE), from, to);
      for (let a = 0; factors !== undefined && a < rows.length; a++) {
        kernels.setProduct(bytes, 8 * (LEFT + a * STEP), rows[a], factors, 1);
        rows[a] = 8 * (LEFT + a * STEP);
      }
      for (let j = 0; j < (left === right ? i + 1 : width); j += TILE) {
        const isSame = left === right && j === i && !weights;
        const columns = isSame ? rows : addresses(heap, RIGHT, right.slice(j, j + TILE), from, to);
        corner = i * width + j;
        for (let a = 0; a < rows.length; a += 3)
          for (let b = 0; b < columns.length && (left !== right || j + b <= i + a); b += 3)
            addBlock(kernels, bytes, rows, a, columns, b, add);
      }
    }
  }
  if (paired === length) return;
  for (let a = 0; a < left.length; a++)
    for (let b = 0; b < width; b++)
      sums[a * width + b] += left[a][paired] * (weights ? weights[paired] : 1) * right[b][paired];
}

function byLoops(sums: Column, left: readonly Column[], right: readonly Column[], weights?: Column): void {
  const work = new Float64Array(weights?.length ?? 0);
  left.forEach((column, i) => {
    const weighted = weights ? setProduct(work, column, weights) : column;
    for (let j = 0; j < (left === right ? i + 1 : right.length); j++)
      sums[i * right.length + j] = dot(weighted, right[j]);
  });
}

/** Σ_t weights_t left_{i,t} right_{j,t}, as a flat matrix with a row for each left column. */
export function crossProducts(left: readonly Column[], right: readonly Column[], weights?: Column): Column {
  const width = right.length;
  const sums = new Float64Array(left.length * width);
  if (sums.length === 0) return sums;
  const { kernels } = machine();
  if (kernels) bySimd(kernels, sums, left, right, weights);
  else byLoops(sums, left, right, weights);
  if (left === right)
    for (let i = 0; i < width; i++) for (let j = 0; j < i; j++) sums[j * width + i] = sums[i * width + j];
  return sums;
}
