/** The rows and columns `places` of a flat matrix of size n. */
export function submatrix(matrix: Float64Array, n: number, places: readonly number[]): Float64Array {
  const { length } = places;
  const block = new Float64Array(length * length);
  for (let i = 0; i < length; i++) {
    for (let j = 0; j < length; j++) block[i * length + j] = matrix[places[i] * n + places[j]];
  }
  return block;
}
