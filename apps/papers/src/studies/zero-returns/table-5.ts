import type { Figure } from '../../frame/study';
import { fitFromFirstRow } from './from-first-row';
import { beside, fitWith, marketStudy } from './market-study';
import type { Market } from './printed-markets';

function estimates(market: Market, returns: readonly number[], zeros: 'min' | 'missing'): Figure[] {
  const { params, standardErrors } = fitWith(zeros, returns);
  const ours = {
    [`${zeros}: omega`]: params.omega,
    [`${zeros}: alpha1`]: params.alpha1,
    [`${zeros}: s.e. alpha1`]: standardErrors.alpha1,
    [`${zeros}: beta1`]: params.beta1,
    [`${zeros}: s.e. beta1`]: standardErrors.beta1,
  };
  return beside(market, market.table5[zeros], ours, zeros === 'missing' ? market.startCause : undefined);
}

function estimatesFromFirstRow(market: Market, returns: readonly number[]): Figure[] {
  const { params } = fitFromFirstRow(returns);
  const [omega, alpha1, , beta1] = market.table5.missing.split(' ');
  return Object.entries({ omega, alpha1, beta1 }).map(([name, paper]) => ({
    label: `missing, from the first row: ${name}`,
    paper,
    ours: params[name],
  }));
}

export const table5 = marketStudy(
  'se-table-5',
  'Log-GARCH(1,1) with zeros replaced, and missing',
  (market, returns) => ({
    figures: [
      ...estimates(market, returns, 'min'),
      ...estimates(market, returns, 'missing'),
      ...(market.sameFirstRow ? estimatesFromFirstRow(market, returns) : []),
    ],
  }),
);
