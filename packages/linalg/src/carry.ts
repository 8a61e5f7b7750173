// The recursion x_t = direct_t + near_t x_{t−1} + far_t x_{t−2} and its transpose, which keep their last two values in registers.
import { kernelsFor } from './simd/machine';

type Column = Float64Array;

/** The carries of each observation, and a constant that is added to every x. */
export interface Carries {
  readonly near: Column;
  readonly far: Column;
  readonly level: number;
}

/** One recursion, which may run in place. `last` and `before` are the two values before its first. */
export function carryColumn(
  x: Column,
  direct: Column,
  { near, far, level }: Carries,
  last = 0,
  before = 0,
): void {
  for (let t = 0, one = +last, two = +before; t < x.length; t++) {
    const next = direct[t] + level + far[t] * two + near[t] * one;
    two = one;
    x[t] = one = next;
  }
}

/** Several recursions from zeros, none in place. With SIMD four run at once, each while the others wait for their last value. */
export function carryColumns(xs: readonly Column[], directs: readonly Column[], carries: Carries): void {
  const { near, far, level } = carries;
  for (let a = 0; a < xs.length; a += 4) {
    const four = (columns: readonly Column[]): Column[] =>
      [0, 1, 2, 3].map((i) => columns[a + i] ?? columns[a]);
    const [first, ...others] = [...four(xs), ...four(directs), near, far];
    const simd = kernelsFor(first, ...others);
    if (simd) simd.carryFour(8 * first.length, first.byteOffset, ...others.map((x) => x.byteOffset), level);
    else xs.slice(a, a + 4).forEach((x, i) => carryColumn(x, directs[a + i], carries));
  }
}

/** λ_t = pull_t + near_t λ_{t+1} + far_t λ_{t+2}, from zeros after the last pull. */
export function carryBack(adjoint: Column, pull: Column, near: Column, far: Column): void {
  for (let t = pull.length - 1, last = 0, before = 0; t >= 0; t--) {
    const next = pull[t] + far[t] * before + near[t] * last;
    before = last;
    adjoint[t] = last = next;
  }
}
