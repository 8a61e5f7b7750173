import type { ByName } from '@logvol/multivariate';
import type { Book } from '@logvol/risk';
import type { CompareJob } from './compare';
import type { BacktestJob } from './jobs';
import type { MultivariateData, SystemJob } from './multivariate';

/** Positions in money, or weights on the returns of `data`. Of the options of a system, a book takes `correlation`. */
export interface PortfolioOfJob extends Omit<SystemJob, 'model' | 'options' | 'saved'> {
  readonly book?: Book;
  readonly data?: MultivariateData;
  /** Equal by default. */
  readonly weights?: ByName<number>;
}

/** For a book, `model` is `auto` by default, and the table has `profit` in place of `return`. */
export interface PortfolioBacktestJob extends Omit<BacktestJob, 'command' | 'data'>, PortfolioOfJob {
  readonly command: 'backtest-portfolio';
}

/** By default it ranks `auto`, `gjr`, `ewma` and `historical`. */
export interface PortfolioCompareJob extends Omit<CompareJob, 'command' | 'data'>, PortfolioOfJob {
  readonly command: 'compare-portfolio';
}
