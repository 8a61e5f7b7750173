// Sums of products between columns. They are copied into the kernels' memory a stretch at a time, which costs a tenth of
// what it saves, so that the order of a sum does not depend on where its columns lie.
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

/** Copies a stretch of each column, with a 0 after it to fill the last pair. */
function stage(heap: Column, at: number, columns: readonly Column[], from: number, to: number): void {
  columns.forEach((column, i) => {
    heap.set(column.subarray(from, to), at + i * STEP);
    heap[at + i * STEP + to - from] = 0;
  });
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
  for (let from = 0; from < length; from += STRETCH) {
    const to = Math.min(from + STRETCH, length);
    const bytes = 16 * Math.ceil((to - from) / 2);
    if (weights) stage(heap, WEIGHTS, [weights], from, to);
    for (let i = 0; i < left.length; i += TILE) {
      const rows = Math.min(TILE, left.length - i);
      stage(heap, LEFT, left.slice(i, i + rows), from, to);
      for (let at = LEFT; weights && at < LEFT + rows * STEP; at += STEP)
        kernels.setProduct(bytes, 8 * at, 8 * at, 8 * WEIGHTS, 1);
      for (let j = 0; j < (left === right ? i + 1 : width); j += TILE) {
        const columns = Math.min(TILE, width - j);
        const side = left === right && j === i && !weights ? LEFT : RIGHT;
        if (side === RIGHT) stage(heap, RIGHT, right.slice(j, j + columns), from, to);
        for (let a = 0; a < rows; a += 3) {
          for (let b = 0; b < columns && (left !== right || j + b <= i + a); b += 3) {
            kernels.nineProducts(bytes, 8 * (LEFT + a * STEP), 8 * (side + b * STEP), 8 * STEP);
            addBlock(sums, (i + a) * width + j + b, width, heap, rows - a, columns - b);
          }
        }
      }
    }
  }
}

function addBlock(
  sums: Column,
  at: number,
  width: number,
  heap: Column,
  rows: number,
  columns: number,
): void {
  for (let r = 0; r < Math.min(3, rows); r++)
    for (let c = 0; c < Math.min(3, columns); c++)
      sums[at + r * width + c] += heap[6 * r + 2 * c] + heap[6 * r + 2 * c + 1];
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
