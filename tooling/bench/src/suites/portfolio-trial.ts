// The trial of docs/portfolio-backtests.md: how the one-day 1% VaR of twenty portfolios held under each method.
import { readFile } from 'node:fs/promises';
import { nextDates, readBook, runJob, type BacktestLevel, type PortfolioBacktestJob } from '@logvol/toolkit';
import { dataFile, readData } from '../data';
import type { Row } from '../row';

type Book = NonNullable<PortfolioBacktestJob['book']>;

const SCHEDULE = { window: 1000, refit: 250, levels: [0.01] };
const METHODS: Record<string, Pick<PortfolioBacktestJob, 'model' | 'correlation'>> = {
  'historical simulation': { model: 'historical' },
  EWMA: { model: 'ewma' },
  'filtered historical simulation': { model: 'auto' },
  'filtered, with DCC': { model: 'auto', correlation: 'dcc' },
};
/** The currencies that float against the euro and have rates from 1999 on. */
const CURRENCIES = 'USD JPY GBP SEK NOK AUD CAD NZD ZAR KRW SGD PLN CZK HUF CHF'.split(' ');

/**
 * Ten portfolios of `size` names each, with one value in all. Portfolio k starts at name 3k and takes every second name,
 * round the list. Those with an odd k are short every third position.
 */
function portfolios(names: readonly string[], size: number): Book['positions'][] {
  return Array.from({ length: 10 }, (_, k) =>
    Array.from({ length: size }, (_, j) => ({
      name: names[(3 * k + 2 * j) % names.length],
      value: k % 2 === 1 && j % 3 === 2 ? -1e6 : 1e6,
    })),
  );
}

/** The file has percent log returns and no dates, so they are compounded over weekdays from its first day. */
async function shares(): Promise<Book[]> {
  const { series } = await readData('dow29-forward.csv', { column: 'all', as: 'returns' });
  const week = ['2008-03-12', '2008-03-13', '2008-03-14', '2008-03-17', '2008-03-18'];
  const dates = nextDates(week, series[0].returns.length + 1);
  const prices = Object.fromEntries(
    series.map(({ name, returns }) => {
      const values = [100];
      for (const value of returns) values.push(values[values.length - 1] * Math.exp(value / 100));
      return [name, { dates, values }];
    }),
  );
  return portfolios(Object.keys(prices), 8).map((positions) => ({ positions, prices }));
}

async function currencies(): Promise<Book[]> {
  const rates = { name: 'ecb-rates.csv', content: await readFile(dataFile('ecb-rates.csv')) };
  const all = {
    name: 'all.csv',
    content: ['name,value', ...CURRENCIES.map((name) => `${name},1`)].join('\n'),
  };
  const { prices } = (await readBook(all, [rates])).book;
  return portfolios(
    CURRENCIES.map((name) => `1/${name}`),
    6,
  ).map((positions) => ({ positions, prices }));
}

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value) / values.length;
const range = (values: readonly number[], digits: number): string =>
  `${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)}`;

export async function* portfolioTrial(): AsyncIterable<Row> {
  for (const [kind, books] of Object.entries({ shares: await shares(), currencies: await currencies() })) {
    let baseline: BacktestLevel[] | undefined;
    for (const [name, method] of Object.entries(METHODS)) {
      const levels: BacktestLevel[] = [];
      for (const book of books)
        levels.push(
          (await runJob({ command: 'backtest-portfolio', book, ...method, ...SCHEDULE })).levels['0.01'],
        );
      const isFiltered = method.model === 'auto';
      const rates = levels.map(({ rate }) => 100 * rate);
      const rejected = levels.filter(({ kupiec }) => kupiec.pValue < 0.05).length;
      yield {
        name: `Breaches of the 1% VaR, ${kind}, ${name}`,
        measured: `${range(rates, 2)}% of ${Math.round(100 * levels[0].expected)} days; Kupiec rejects ${rejected} of 10`,
        figure: mean(rates),
        unit: '%',
        ...(isFiltered && { target: { atMost: 1.1 } }),
      };
      const gains = baseline?.map(({ quantileLoss }, k) => 100 * (1 - levels[k].quantileLoss / quantileLoss));
      baseline ??= levels;
      if (gains === undefined) continue;
      yield {
        name: `Quantile loss below historical simulation's, ${kind}, ${name}`,
        measured: `${range(gains, 1)}%`,
        figure: mean(gains),
        unit: '%',
        ...(isFiltered && { target: { atLeast: 9 } }),
      };
    }
  }
}
