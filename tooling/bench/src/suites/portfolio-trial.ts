// The trial of docs/portfolio-backtests.md: how the one-day 1% VaR of twenty portfolios held under each method.
import { readFile } from 'node:fs/promises';
import { nextDates, readBook, runJob, type BacktestLevel, type PortfolioBacktestJob } from '@logvol/toolkit';
import { dataFile, readData } from '../data';
import type { Row } from '../row';

type Book = NonNullable<PortfolioBacktestJob['book']>;

const SCHEDULE = { window: 1000, refit: 250, levels: [0.01] };
const METHODS = { auto: 'filtered historical simulation', historical: 'historical simulation', ewma: 'EWMA' };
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
    const losses: Record<string, number[]> = {};
    for (const [model, method] of Object.entries(METHODS)) {
      const levels: BacktestLevel[] = [];
      for (const book of books)
        levels.push(
          (await runJob({ command: 'backtest-portfolio', book, model, ...SCHEDULE })).levels['0.01'],
        );
      losses[model] = levels.map(({ quantileLoss }) => quantileLoss);
      const rates = levels.map(({ rate }) => 100 * rate);
      const rejected = levels.filter(({ kupiec }) => kupiec.pValue < 0.05).length;
      yield {
        name: `Breaches of the 1% VaR, ${kind}, ${method}`,
        measured: `${range(rates, 2)}% of ${Math.round(100 * levels[0].expected)} days; Kupiec rejects ${rejected} of 10`,
        figure: mean(rates),
        unit: '%',
        ...(model === 'auto' && { target: { atMost: 1.15 } }),
      };
    }
    for (const model of ['auto', 'ewma'] as const) {
      const gains = losses[model].map((loss, k) => 100 * (1 - loss / losses.historical[k]));
      yield {
        name: `Quantile loss below historical simulation's, ${kind}, ${METHODS[model]}`,
        measured: `${range(gains, 1)}%`,
        figure: mean(gains),
        unit: '%',
        ...(model === 'auto' && { target: { atLeast: 9 } }),
      };
    }
  }
}
