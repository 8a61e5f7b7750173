// stdlib's gamma functions serve negative arguments too, which takes its sine and tangent. With them and its inverse
// error function, a page that only fits log-GARCH would pass its budget of 100 KB.

/** From here on, the terms that the series leaves out are below rounding. */
const SERIES_FROM = 20;

/**
 * ψ′(x) for x > 0, by ψ′(x) = 1 / x² + ψ′(x + 1) and then the asymptotic series.
 *
 * stdlib's `trigamma` is no more exact (both are within rounding) and no faster, and its last bits would move the
 * steps of every fit that uses it.
 */
export function trigamma(argument: number): number {
  let x = argument;
  let shifted = 0;
  for (; x < SERIES_FROM; x++) shifted += 1 / (x * x);
  const r = 1 / (x * x);
  return shifted + r / 2 + (1 + r * (1 / 6 - r * (1 / 30 - r * (1 / 42 - r * (1 / 30 - (r * 5) / 66))))) / x;
}

/** ψ(x) for x > 0, by ψ(x) = ψ(x + 1) − 1 / x and then the asymptotic series. */
export function digamma(argument: number): number {
  let x = argument;
  let shifted = 0;
  for (; x < SERIES_FROM; x++) shifted += 1 / x;
  const r = 1 / (x * x);
  return (
    Math.log(x) - shifted - (0.5 / x + r * (1 / 12 - r * (1 / 120 - r * (1 / 252 - r * (1 / 240 - r / 132)))))
  );
}
