export type * from './book';
export type { SeriesAccount } from './join/findings';
export type { Fallback } from './margins/fit-margin';
export { portfolioRisk } from './portfolio-risk';
export type * from './types';
export {
  backtestPortfolio,
  comparePortfolio,
  type PortfolioCompareOptions,
} from './backtest/backtest-portfolio';
export type { PortfolioBacktestOptions } from './backtest/book-trial';
