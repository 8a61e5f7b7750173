import { logGarch } from '@logvol/toolkit';
import { mean } from '../../frame/figures';
import type { Figure } from '../../frame/study';
import { beside, fitWith, marketStudy } from './market-study';

const NOT_THE_OPTIMUM =
  "The printed estimates do not minimise the paper's criterion: see the sums of squares above. " +
  'A search that starts from them ends at ours.';

/** How well the printed estimates with missing zeros fit. At a fit of this method, the mean of z² is 1. */
function atPrintedPoint(printed: string, returns: readonly number[], leastRss: number): Figure[] {
  const [omega, alpha1, , beta1] = printed.split(' ').map(Number);
  const held = logGarch({ fix: { alpha1, beta1 } }).fit(returns, { standardErrors: false });
  const { z } = logGarch().withParams({ omega, alpha1, beta1 }).filter(returns);
  return Object.entries({
    'sum of squares, less ours, at the printed slopes': held.details.rss - leastRss,
    'mean z² at the printed estimates': mean([...z].filter(Number.isFinite).map((value) => value ** 2)),
  }).map(([label, ours]) => ({ label: `missing: ${label}`, paper: null, ours }));
}

export const table5 = marketStudy(
  'se-table-5',
  'Log-GARCH(1,1) with zeros replaced, and missing',
  (market, returns) => ({
    figures: (['min', 'missing'] as const).flatMap((zeros) => {
      const { params, standardErrors, details } = fitWith(zeros, returns);
      const printed = market.table5[zeros];
      const ours = {
        [`${zeros}: omega`]: params.omega,
        [`${zeros}: alpha1`]: params.alpha1,
        [`${zeros}: s.e. alpha1`]: standardErrors.alpha1,
        [`${zeros}: beta1`]: params.beta1,
        [`${zeros}: s.e. beta1`]: standardErrors.beta1,
      };
      if (zeros === 'min' || market.otherData) return beside(market, printed, ours);
      return [
        ...beside(market, printed, ours, NOT_THE_OPTIMUM),
        ...atPrintedPoint(printed, returns, details.rss),
      ];
    }),
  }),
);
