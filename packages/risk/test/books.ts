import { garch } from '@logvol/arch-mle';
import { createRandom } from '@logvol/distributions';

const truth = garch().withParams({ omega: 0.05, alpha1: 0.1, beta1: 0.85 });

/** Weekdays from Monday 2018-01-01. */
const weekdays = (length) =>
  Array.from({ length }, (_, t) =>
    new Date(Date.UTC(2018, 0, 1 + 7 * Math.floor(t / 5) + (t % 5))).toISOString().slice(0, 10),
  );

/** GARCH prices that share a market factor, and lack a share of their dates but never the first or last. */
export function seriesOf(seed, length = 400, holidays = 0) {
  const [market, own] = [99, seed].map((one) => truth.simulate({ length: 1000, seed: one }).returns);
  const random = createRandom(seed);
  let price = 50 + seed;
  const all = weekdays(length)
    .map((date, t) => [date, (price *= Math.exp((0.6 * market[t] + 0.8 * own[t]) / 100))])
    .filter((_, t) => random.uniform() >= holidays || t === 0 || t === length - 1);
  return { dates: all.map(([date]) => date), values: all.map(([, value]) => value) };
}

export const pricesOf = (length = 400, holidays = 0) =>
  Object.fromEntries(['A', 'B', 'C', 'FX'].map((name, i) => [name, seriesOf(i + 1, length, holidays)]));

export const cut = ({ dates, values }, from, to?) => ({
  dates: dates.slice(from, to),
  values: values.slice(from, to),
});

export const each = (prices, change) =>
  Object.fromEntries(Object.entries(prices).map(([name, series]) => [name, change(series)]));

export const positions = [
  { name: 'A', quantity: 1000, group: 'shares' },
  { name: 'B', quantity: -30, multiplier: 1000, fx: '1/FX', group: 'shares' },
  { name: 'C', value: 40_000 },
];

export const few = { simulations: 2000 };
