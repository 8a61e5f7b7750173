import { describe, expect, it } from 'vitest';
import { onRealData, shared, withoutShared } from '#testing';
import { findFiles, readData } from '../src/frame/data';
import type { Figure, Study } from '../src/frame/study';
import { verdictOf } from '../src/frame/verdict';
import { table4 } from '../src/studies/zero-returns/table-4';
import { table5 } from '../src/studies/zero-returns/table-5';
import { table6 } from '../src/studies/zero-returns/table-6';

async function figuresByMarket(study: Study): Promise<(readonly Figure[])[]> {
  const files = await findFiles(study.data ?? [], { data: shared('data') });
  const { tables } = await study.run({
    quick: true,
    replicate: () => Promise.reject(new Error('The study has no replications.')),
    read: (name, options) => readData(files, name, options),
  });
  return tables.map(({ figures }) => figures);
}

const agreeing = (figures: readonly Figure[]): string[] =>
  figures.filter((figure) => verdictOf(figure) === 'agrees').map(({ label }) => label);
const ours = (figures: readonly Figure[], label: string): number | null | undefined =>
  figures.find((figure) => figure.label === label)?.ours;

describe.skipIf(withoutShared)(onRealData('Sucarrat and Escribano (2013)'), () => {
  it('gives Table 4, but for the first return of the S&P 500, and does not judge oil', async () => {
    const [euro, index, oil] = await figuresByMarket(table4);
    expect(agreeing(euro)).toHaveLength(7);
    expect(agreeing(index)).toEqual(['variance', 'kurtosis', 'its p-value', 'zeros', 'share of zeros']);
    expect(new Set(oil.map(verdictOf))).toEqual(new Set(['other data']));
  });

  it('gives the rows of Table 5 that replace zeros', async () => {
    for (const figures of (await figuresByMarket(table5)).slice(0, 2))
      expect(agreeing(figures).filter((label) => label.startsWith('min:'))).toHaveLength(5);
  });

  it("has the slopes of R's arima where zeros are missing", async () => {
    const [euro, index] = await figuresByMarket(table5);
    for (const [figures, alpha1, beta1] of [
      [euro, 0.0202, 0.9738],
      [index, 0.0454, 0.9461],
    ] as const) {
      expect(ours(figures, 'missing: alpha1')).toBeCloseTo(alpha1, 3);
      expect(ours(figures, 'missing: beta1')).toBeCloseTo(beta1, 3);
    }
  });

  it("gives the paper's EUR/USD estimates and σ with missing zeros from a start at the first row", async () => {
    const [[estimates], [sigma]] = await Promise.all([table5, table6].map(figuresByMarket));
    const labels = agreeing([...estimates, ...sigma]);
    expect(labels.filter((label) => label.includes('from the first row'))).toHaveLength(3 + 12);
  });

  it('gives the rows of Table 6 that replace zeros, but for the least σ of the S&P 500', async () => {
    const [euro, index] = await figuresByMarket(table6);
    expect(agreeing(euro).slice(0, 4)).toEqual([
      'min: mean',
      'min: variance',
      'min: maximum',
      'min: minimum',
    ]);
    expect(agreeing(index)).toEqual(['min: mean', 'min: variance', 'min: maximum']);
  });
});
