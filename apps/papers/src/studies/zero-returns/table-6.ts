import { mean } from '../../frame/figures';
import { beside, fitWith, marketStudy, variance } from './market-study';

const FROM_TABLE_5 =
  "It rests on the paper's estimates with missing zeros, which are not the optimum: see se-table-5.";

export const table6 = marketStudy(
  'se-table-6',
  'The fitted σ with zeros replaced, and missing',
  (market, returns, dates) => {
    const min = [...fitWith('min', returns).sigma];
    const missing = [...fitWith('missing', returns).sigma];
    const paths = {
      min,
      missing,
      difference: missing.map((sigma, t) => sigma - min[t]),
      ratio: missing.map((sigma, t) => sigma / min[t]),
    };
    const line = (name: keyof typeof paths) => ({ name, x: dates, y: paths[name] });
    return {
      figures: (['min', 'missing', 'difference', 'ratio'] as const).flatMap((name) => {
        const ours = {
          [`${name}: mean`]: mean(paths[name]),
          [`${name}: variance`]: variance(paths[name]),
          [`${name}: maximum`]: Math.max(...paths[name]),
          [`${name}: minimum`]: Math.min(...paths[name]),
        };
        return beside(market, market.table6[name], ours, name === 'min' ? undefined : FROM_TABLE_5);
      }),
      charts: [
        {
          title: `${market.name}: the fitted σ`,
          x: 'Date',
          y: 'σ, %',
          series: [line('min'), line('missing')],
        },
        {
          title: `${market.name}: σ under missing over σ under min`,
          x: 'Date',
          y: 'Ratio',
          series: [line('ratio')],
        },
      ],
    };
  },
);
