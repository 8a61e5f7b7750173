/** From here on, the terms that `stirlingRest` leaves out are below rounding. */
const STIRLING_FROM = 16;

/** ln Γ(x) − (x − ½) ln x + x − ½ ln 2π. */
function stirlingRest(x: number): number {
  const r = 1 / (x * x);
  return (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / x;
}

/**
 * ln Γ(a + h) − ln Γ(a), for a > 0 and a + h > 0. Subtracting two values of ln Γ would lose most digits
 * where h is tiny or a is large, as in long products of moments and in a t that is nearly normal.
 */
export function logGammaRatio(a: number, h: number): number {
  let x = a;
  let shifted = 0;
  for (; Math.min(x, x + h) < STIRLING_FROM; x++) shifted += Math.log1p(h / x);
  const leading = (x - 0.5) * Math.log1p(h / x) + h * (Math.log(x + h) - 1);
  return leading + (stirlingRest(x + h) - stirlingRest(x)) - shifted;
}

/** ln Γ(x) for x > 0. Below 1 it goes through ln Γ(x + 1), so that a tiny x keeps its digits. */
export function logGamma(x: number): number {
  if (x < 1) return logGammaRatio(1, x) - Math.log(x);
  if (x < STIRLING_FROM) return logGammaRatio(1, x - 1);
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + stirlingRest(x);
}
