const ROWS_READ = 101;

/** A mean square over this many times the typical ε² says nothing of the size of omega. */
const RULED_BY_OUTLIERS = 1000;

/**
 * A size of ε² that outliers cannot move: its median over some evenly spaced rows, or its mean if that is less.
 * Where such a row is 0 or missing, the next one that is neither stands in.
 */
export function typicalSquare(shocks: Float64Array, meanSquare: number): number {
  const stride = Math.ceil(shocks.length / ROWS_READ);
  const squares = new Float64Array(ROWS_READ);
  let count = 0;
  for (let t = 0; t < shocks.length;) {
    const square = shocks[t] * shocks[t];
    if (square > 0) squares[count++] = square;
    t += square > 0 ? stride : 1;
  }
  return Math.min(squares.subarray(0, count).sort()[count >> 1], meanSquare);
}

/** The mean square, unless outliers rule it. */
export function usualVariance(meanSquare: number, typical: number): number {
  return Math.min(meanSquare, RULED_BY_OUTLIERS * typical);
}
