import { formatCsv, nextDates, runJob } from '@logvol/toolkit';

const DAYS = 2086;

/** Each series is `market` times a common return plus `own` times one of its own, and ends at the price `last`. */
const SERIES = [
  { name: 'Banks', market: 1.3, own: 0.8, last: 42.5 },
  { name: 'Utilities', market: 0.6, own: 0.7, last: 18.2 },
  { name: 'Software', market: 1.1, own: 1.2, last: 164 },
  { name: 'Index', market: 1, own: 0.15, last: 3950 },
  { name: 'Oil', market: 0.5, own: 1.8, last: 74.6 },
  { name: 'USD', market: 0.05, own: 0.45, last: 1.08 },
];

async function returnsOf(seed: number): Promise<number[]> {
  const params = { omega: 0.02, alpha1: 0.04, gamma1: 0.08, beta1: 0.9, nu: 7 };
  const job = {
    command: 'simulate',
    model: 'gjr',
    options: { dist: 't' },
    params,
    length: DAYS,
    seed,
  } as const;
  return (await runJob(job)).table.return as number[];
}

/** Made-up prices on the weekdays of 2017 to 2024, the same on every visit. */
export async function examplePrices(): Promise<Blob> {
  const common = await returnsOf(1);
  const columns = SERIES.map(async ({ name, market, own, last }, i) => {
    let total = 0;
    const logs = (await returnsOf(2 + i)).map((value, t) => (total += market * common[t] + own * value));
    return { name, values: logs.map((log) => Number((last * Math.exp((log - total) / 100)).toPrecision(6))) };
  });
  const dates = nextDates(
    ['2016-12-23', '2016-12-26', '2016-12-27', '2016-12-28', '2016-12-29', '2016-12-30'],
    DAYS,
  );
  return new Blob([...formatCsv([{ name: 'Date', values: dates }, ...(await Promise.all(columns))])]);
}
