import { mean } from '../../frame/figures';
import type { Chart, Figure } from '../../frame/study';
import { fitFromFirstRow } from './from-first-row';
import { beside, fitWith, marketStudy, variance } from './market-study';
import type { Market } from './printed-markets';

const summary = (name: string, path: readonly number[]): Record<string, number> => ({
  [`${name}: mean`]: mean(path),
  [`${name}: variance`]: variance(path),
  [`${name}: maximum`]: Math.max(...path),
  [`${name}: minimum`]: Math.min(...path),
});

const against = (
  min: readonly number[],
  missing: number[],
): Record<'missing' | 'difference' | 'ratio', number[]> => ({
  missing,
  difference: missing.map((sigma, t) => sigma - min[t]),
  ratio: missing.map((sigma, t) => sigma / min[t]),
});

function rows(market: Market, paths: ReturnType<typeof against>, suffix: string, cause?: string): Figure[] {
  return (['missing', 'difference', 'ratio'] as const).flatMap((name) =>
    beside(market, market.table6[name], summary(name + suffix, paths[name]), cause),
  );
}

export const table6 = marketStudy(
  'se-table-6',
  'The fitted σ with zeros replaced, and missing',
  (market, returns, dates) => {
    const min = [...fitWith('min', returns).sigma];
    const paths = against(min, [...fitWith('missing', returns).sigma]);
    const chart = (title: string, y: string, lines: Record<string, number[]>): Chart => ({
      title: `${market.name}: ${title}`,
      x: 'Date',
      y,
      series: Object.entries(lines).map(([name, y]) => ({ name, x: dates, y })),
    });
    return {
      figures: [
        ...beside(market, market.table6.min, summary('min', min)),
        ...rows(market, paths, '', market.startCause),
        ...(market.sameFirstRow
          ? rows(market, against(min, fitFromFirstRow(returns).sigma), ', from the first row')
          : []),
      ],
      charts: [
        chart('the fitted σ', 'σ, %', { min, missing: paths.missing }),
        chart('σ under missing over σ under min', 'Ratio', { ratio: paths.ratio }),
      ],
    };
  },
);
