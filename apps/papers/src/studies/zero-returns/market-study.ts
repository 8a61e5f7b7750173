import { logGarch, LogvolError, type Fit } from '@logvol/toolkit';
import { mean } from '../../frame/figures';
import type { Chart, Figure, Study } from '../../frame/study';
import { MARKETS, type Market } from './printed-markets';

type Examine = (
  market: Market,
  returns: number[],
  dates: readonly string[],
) => { figures: Figure[]; charts?: Chart[] };

const OIL =
  "The WTI spot price, which starts in 1986, stands in for the paper's oil series, which starts in 1983.";

/** A study that gives one table for each market, from its percent log returns. */
export function marketStudy(id: string, title: string, examine: Examine): Study {
  return {
    id,
    title,
    data: MARKETS.map(({ data }) => data),
    async run(bench) {
      const parts = [];
      for (const market of MARKETS) {
        const { series, dates } = await bench.read(market.data, market.options);
        if (dates === null)
          throw new LogvolError(
            'bad-value',
            `The ${market.name} prices have no dates. Give a file with them.`,
          );
        const returns = [...series[0].returns];
        parts.push({ title: market.name, ...examine(market, returns, dates) });
      }
      return {
        notes: [OIL],
        tables: parts.map(({ title, figures }) => ({ title, figures })),
        charts: parts.flatMap(({ charts = [] }) => charts),
      };
    },
  };
}

/** Our figures, by label, beside a printed row in the same order. */
export function beside(
  { otherData, causes }: Market,
  printed: string,
  ours: Record<string, number | null>,
  cause?: string,
): Figure[] {
  const cells = printed.split(' ');
  return Object.entries(ours).map(([label, value], i) => ({
    label,
    paper: cells[i],
    ours: value,
    otherData,
    cause: cause ?? causes?.[label],
  }));
}

export function fitWith(zeros: 'min' | 'missing', returns: readonly number[]): Fit {
  const fit = logGarch({ zeros, covariance: 'hessian' }).fit(returns);
  if (!fit.converged) throw new Error(`The fit with zeros: '${zeros}' did not converge.`);
  return fit;
}

export function variance(values: readonly number[]): number {
  const centre = mean(values);
  return values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (values.length - 1);
}
