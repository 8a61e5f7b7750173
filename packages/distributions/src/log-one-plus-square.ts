/** ln(1 + x²), also where x² overflows. */
export function logOnePlusSquare(x: number): number {
  const size = Math.abs(x);
  return size < 1e150 ? Math.log1p(size * size) : 2 * Math.log(size);
}
