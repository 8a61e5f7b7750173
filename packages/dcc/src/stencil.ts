/** The value, gradient and flat Hessian of a function of two variables. */
export interface Quadratic {
  readonly value: number;
  readonly gradient: readonly number[];
  readonly hessian: readonly number[];
}

/**
 * The quadratic through six points around (x, y), which keep to x, y ≥ 0. The cross derivative is good to the
 * first order in the steps, and the others to the second.
 */
export function quadraticAt(
  f: (x: number, y: number) => number,
  [x, y]: readonly number[],
  [hx, hy]: readonly number[],
): Quadratic {
  const value = f(x, y);
  const along = (at: (step: number) => number, place: number, h: number): number[] => {
    const other = place < h ? 2 * h : -h;
    const ahead = at(h) - value;
    const bend = (2 * (ahead / h - (at(other) - value) / other)) / (h - other);
    return [ahead, ahead / h - (bend * h) / 2, bend];
  };
  const [aheadX, slopeX, bendX] = along((step) => f(x + step, y), x, hx);
  const [aheadY, slopeY, bendY] = along((step) => f(x, y + step), y, hy);
  const cross = (f(x + hx, y + hy) - value - aheadX - aheadY) / (hx * hy);
  return { value, gradient: [slopeX, slopeY], hessian: [bendX, cross, cross, bendY] };
}
