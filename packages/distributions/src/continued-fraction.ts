const TINY = 1e-300;
const MOST_TERMS = 1e7;

/** b(0) + a(1) / (b(1) + a(2) / (b(2) + …)), by the method of Lentz (1976). */
export function continuedFraction(a: (k: number) => number, b: (k: number) => number): number {
  let value = b(0) || TINY;
  let c = value;
  let d = 0;
  for (let k = 1; k <= MOST_TERMS; k++) {
    const numerator = a(k);
    const denominator = b(k);
    d = 1 / (denominator + numerator * d || TINY);
    c = denominator + numerator / c || TINY;
    value *= c * d;
    if (Math.abs(c * d - 1) <= 2 * Number.EPSILON) return value;
  }
  throw new RangeError('The arguments are too large for the tail probability to be computed.');
}
