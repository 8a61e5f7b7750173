import { simulatedBars } from '../src';

/** The example's daily bars as records. */
export const bars = simulatedBars()
  .csv.trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(','))
  .map(([date, , high, low, close]) => ({
    date,
    high: Number(high),
    low: Number(low),
    close: Number(close),
  }));
