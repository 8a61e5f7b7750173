import type { RiskTail, TestedPortfolio } from '@logvol/forecast';
import type { Fact } from './layout';
import { count, figure, grouped } from './numbers';

const MOST_LISTED = 10;

/** What a backtest or a comparison held, if it was a portfolio. */
export function portfolioFacts(portfolio?: TestedPortfolio): Fact[] {
  if (portfolio === undefined) return [];
  if ('weights' in portfolio) {
    const all = Object.entries(portfolio.weights).map(([name, weight]) => `${name} ${figure(weight)}`);
    const more = all.length > MOST_LISTED ? ` and ${all.length - MOST_LISTED} more` : '';
    return [['Weights', all.slice(0, MOST_LISTED).join(', ') + more, 'weights']];
  }
  const { positions, value, asOf } = portfolio;
  const worth = Math.abs(value) < 1000 ? figure(value) : grouped(value.toFixed(0));
  return [
    ['Portfolio', `${count(positions, 'position')} worth ${worth} on ${asOf}`, 'positions'],
    ['Outcomes', 'the profit in money of each date, with those values held fixed'],
  ];
}

export const tailFacts = (tail?: RiskTail): Fact[] =>
  tail === 'upper' ? [['Tail', 'upper: a loss is a rise, as for a buyer or a short position']] : [];
