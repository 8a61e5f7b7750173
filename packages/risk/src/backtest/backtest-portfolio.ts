import type { Model } from '@logvol/core';
import { readOptions } from '@logvol/core/internal/options';
import type { Backtest, CompareOptions, Comparison } from '@logvol/forecast';
import {
  checkField,
  compareChecks,
  labelsOf,
  runBacktest,
  runComparison,
  type Entrant,
} from '@logvol/forecast/internal';
import { plainBook } from '../plain-book';
import type { BookData } from '../book';
import { bookTrial, forBook, type PortfolioBacktestOptions } from './book-trial';

export interface PortfolioCompareOptions extends PortfolioBacktestOptions, Pick<CompareOptions, 'sigma'> {}

/**
 * `backtest` for a book: how the VaR and ES of `portfolioRisk` would have held, had its positions had today's values on
 * every date. The returns of its `rows` are profits in money.
 */
export async function backtestPortfolio(
  model: Model,
  book: BookData,
  options: PortfolioBacktestOptions = {},
): Promise<Backtest> {
  const { portfolio, warnings, task } = bookTrial(plainBook(book), 'backtestPortfolio()');
  const result = await runBacktest(task(model, options), options);
  return { portfolio, ...result, warnings: [...warnings, ...result.warnings] };
}

/** `compare` for a book. The models are ranked by their forecasts alone. */
export async function comparePortfolio(
  models: readonly Model[],
  book: BookData,
  options: PortfolioCompareOptions = {},
): Promise<Comparison> {
  readOptions('comparePortfolio()', options, forBook(compareChecks));
  checkField(models);
  const { portfolio, sample, warnings, task } = bookTrial(plainBook(book), 'comparePortfolio()');
  const entrants = models.map((model): Entrant => ({ task: (own) => task(model, own) }));
  const result = await runComparison({ entrants, labels: labelsOf(models), length: sample.length }, options);
  return { portfolio, ...result, warnings: [...warnings, ...result.warnings] };
}
