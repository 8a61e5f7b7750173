// The volatility proxies of log-HAR. With λ = 2^(−1/k), E_k(a) ← λ E_k(a) + (1 − λ) a after each observation.

import { setCombination } from '@logvol/linalg/internal';

const LEVELS = [2, 8, 32, 128];
const TRENDS = [4, 32];
/** The half-life of the average of x² by which a return is scaled for the trends. */
const SCALE = 16;
/** It keeps a level finite through a halt: σ² stays above about a five-hundredth of its mean. */
const LEAST_LEVEL = 0.01;

export const LEVEL_NAMES = LEVELS.map((halfLife) => `level${halfLife}`);
export const TREND_NAMES = TRENDS.map((halfLife) => `trend${halfLife}`);
/** The averages: one for each coefficient, and then that of x². */
export const AVERAGE_NAMES = [...LEVEL_NAMES, ...TREND_NAMES, 'scale'];
export const PROXIES = LEVELS.length + TRENDS.length;

const KEPT = Float64Array.from([...LEVELS, ...TRENDS, SCALE], (halfLife) => 2 ** (-1 / halfLife));
/** What gives the average of independent terms the variance of one. */
const SPREAD = KEPT.map((kept) => Math.sqrt((1 + kept) / (1 - kept)));

export const SYMBOLS = [
  ...LEVELS.map((halfLife) => `(4/3) ln E${halfLife}(u)(t)`),
  ...TRENDS.map((halfLife) => `E${halfLife}(w)(t)`),
];

/** An average before the sample. */
export const firstAverage = (k: number): number => (k < LEVELS.length || k === PROXIES ? 1 : 0);

/** v^¾ */
export const damped = (value: number): number => Math.sqrt(value * Math.sqrt(value));

/** Writes the averages at index t from those before it, with w = x / √(0.9 E₁₆(x²) + 0.1 x² + 0.0001). A missing return has x = 0 and its expected `square`. */
export function moveAverages(
  averages: readonly Float64Array[],
  t: number,
  x: number,
  square: number,
  u: number,
): void {
  const scale = averages[PROXIES];
  const w = x / Math.sqrt(0.9 * scale[t - 1] + 0.1 * square + 0.0001);
  for (let k = 0; k < PROXIES; k++)
    averages[k][t] = KEPT[k] * averages[k][t - 1] + (1 - KEPT[k]) * (k < LEVELS.length ? u : w);
  scale[t] = KEPT[PROXIES] * scale[t - 1] + (1 - KEPT[PROXIES]) * square;
}

const levelOf = (average: number): number => (4 / 3) * Math.log(average + LEAST_LEVEL);

/** The term that the k-th coefficient multiplies, from its average. */
export function proxy(k: number, average: number): number {
  return k < LEVELS.length ? levelOf(average) : SPREAD[k] * average;
}

function writeLevels(values: Float64Array, averages: Float64Array): void {
  for (let t = 0; t < values.length; t++) values[t] = levelOf(averages[t]);
}

/** The k-th proxy on every row. */
export function writeProxy(values: Float64Array, k: number, averages: Float64Array): void {
  if (k < LEVELS.length) writeLevels(values, averages);
  else setCombination(values, 0, [SPREAD[k]], [averages]);
}
