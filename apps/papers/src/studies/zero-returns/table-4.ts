import { ljungBox } from '@logvol/toolkit';
import { mean } from '../../frame/figures';
import { beside, marketStudy, variance } from './market-study';

export const table4 = marketStudy(
  'se-table-4',
  'Three daily returns and their zeros',
  (market, returns, dates) => {
    const centre = mean(returns);
    const squares = returns.map((r) => r * r);
    const arch = ljungBox(squares, 1);
    const zeros = dates.filter((_, t) => returns[t] === 0);
    return {
      figures: beside(market, market.table4, {
        variance: variance(returns),
        kurtosis: mean(returns.map((r) => (r - centre) ** 4)) / variance(returns) ** 2,
        'Ljung-Box on r², lag 1': arch.statistic,
        'its p-value': arch.pValue,
        returns: returns.length,
        zeros: zeros.length,
        'share of zeros': zeros.length / returns.length,
      }),
      charts: [
        {
          title: `${market.name}: the returns`,
          x: 'Date',
          y: 'Log return, %',
          series: [
            { name: 'return', x: dates, y: returns },
            { name: 'zero', x: zeros, y: zeros.map(() => 0), mark: 'dots' },
          ],
        },
      ],
    };
  },
);
