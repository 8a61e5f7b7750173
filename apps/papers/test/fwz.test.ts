import { describe, expect, it } from 'vitest';
import { onRealData, shared, withoutShared } from '#testing';
import { findFiles, readData } from '../src/frame/data';
import type { Figure, Study } from '../src/frame/study';
import { verdictOf } from '../src/frame/verdict';
import { figure1 } from '../src/studies/exponential-or-log/figure-1';
import { table1 } from '../src/studies/exponential-or-log/table-1';

async function figuresByTable(study: Study): Promise<(readonly Figure[])[]> {
  const { tables } = await study.run({
    quick: true,
    replicate: () => Promise.reject(new Error('The study has no replications.')),
    read: async (name, options) => readData(await findFiles([name], { data: shared('data') }), name, options),
  });
  return tables.map(({ figures }) => figures);
}

const ours = (figures: readonly Figure[], ending: string): unknown[] =>
  figures.filter(({ label }) => label.endsWith(ending)).map((figure) => figure.ours);
const near = (values: readonly number[], digits: number): unknown[] =>
  values.map((value): unknown => expect.closeTo(value, digits));

describe('Figure 1 of Francq, Wintenberger and Zakoïan (2012)', () => {
  it('moves each variance from 1 as its recursion says', async () => {
    const [large, , tiny] = await figuresByTable(figure1);
    const next = (z: number): number[] => [0.95 + 0.05 * z * z, Math.exp(0.227 * (z - 1)), z ** (2 * 0.0215)];
    expect(ours(large, 'just after')).toEqual(near(next(5), 8));
    expect(ours(tiny, 'just after')).toEqual(near(next(0.0001), 8));
  });
});

describe.skipIf(withoutShared)(onRealData('Table 1 of Francq, Wintenberger and Zakoïan (2012)'), () => {
  it('gives the log-GARCH half, the constrained EGARCH maxima, and the printed likelihoods', async () => {
    const [log, exponential, atPrinted] = await figuresByTable(table1);
    expect(log.map(verdictOf)).toEqual(Array(45).fill('agrees'));
    expect(ours(exponential, 'Log-Lik')).toEqual(near([-0.0926, -0.3313, 0.5541, 1.5844, -0.16], 4));
    expect(atPrinted.map(verdictOf)).toEqual([...Array<string>(4).fill('agrees'), 'differs, explained']);
  }, 120_000);
});
