import { borrow } from '@logvol/core';

/** scale · ε², as a temporary. */
export function squaresOf(shocks: Float64Array, scale: number): Float64Array {
  const squares = borrow(shocks.length);
  for (let t = 0; t < squares.length; t++) squares[t] = shocks[t] * shocks[t] * scale;
  return squares;
}
