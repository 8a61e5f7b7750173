const STEPS = 32;
const REACH = 8;
const MIDDLE = STEPS * REACH;
const TABLE = new Float64Array(2 * MIDDLE + 1).map((_, i) => Math.exp((i - MIDDLE) / STEPS));

/**
 * eˣ = e^(k/32) · eʳ, from a table and a series in |r| ≤ 1/64. It is within two units in the last place of `Math.exp`,
 * and for the |x| < 8 of a centred log-volatility it is several times as fast, since a loop need not call out for it.
 */
export function quickExp(x: number): number {
  if (!(Math.abs(x) < REACH)) return Math.exp(x);
  const index = (x * STEPS + (MIDDLE + 0.5)) | 0;
  const r = x - (index - MIDDLE) * (1 / STEPS);
  const square = r * r;
  const rest = r + square * (1 / 2 + r * (1 / 6) + square * (1 / 24 + r * (1 / 120) + square * (1 / 720)));
  const near = TABLE[index];
  return near + near * rest;
}
