import { createRandom } from '@logvol/distributions';
import { logGarch, type LogGarchOptions } from '@logvol/loggarch';
import { describe, expect, it } from 'vitest';
import { select, type TermSearch } from '../src';
import { refits, type Refits } from './refits';

const upTo = (last: number): number[] => Array.from({ length: last }, (_, i) => i + 1);

/** Walks every path again by the rule, and answers the outcomes that it met. */
function expectSameSearch(search: TermSearch, refit: Refits): string[] {
  const free = search.general?.terms.slice(1) ?? [];
  const starts = free.filter((term) => refit.pValue([], term) > 0.05);
  expect(search.paths.map(({ steps }) => steps[0].term)).toEqual(starts);
  expect(search.allAtOnce?.outcome).toBe(starts.length > 0 ? refit.outcome(starts) : undefined);
  for (const { steps, endPoint } of search.paths) {
    const gone: string[] = [];
    const tried: string[] = [];
    const largest = (): number =>
      Math.max(...free.filter((term) => !tried.includes(term)).map((term) => refit.pValue(gone, term)));
    for (const { term, pValue, outcome } of steps) {
      expect(pValue).toBeCloseTo(refit.pValue(gone, term), 8);
      expect(pValue).toBeGreaterThan(0.05);
      if (tried.length > 0) expect(pValue).toBeCloseTo(largest(), 8);
      expect(outcome).toBe(refit.outcome([...gone, term]));
      tried.push(term);
      if (outcome === 'deleted') gone.push(term);
    }
    expect(largest()).toBeLessThanOrEqual(0.05);
    const end = search.endPoints[endPoint];
    expect(end.terms.slice(1)).toEqual(free.filter((term) => !gone.includes(term)));
    expect(end.logLikelihood).toBeCloseTo(refit.logLikelihood(gone), 7);
    expect(end.bic).toBeGreaterThanOrEqual(search.endPoints[0].bic);
  }
  expect(search.retained).toEqual(search.endPoints[0].terms);
  return search.paths.flatMap(({ steps }) => steps.map(({ outcome }) => outcome));
}

describe('the search', () => {
  it('takes the steps that a new fit of every subset takes', async () => {
    const options: LogGarchOptions = {
      method: 'ols',
      ar: upTo(4),
      arch: 4,
      eqwma: 6,
      asymmetry: 'sign',
      asymmetryLags: 1,
    };
    const process = logGarch({ method: 'ols', ar: upTo(3), arch: 3 }).withParams({
      ...{ mu: 0.1, ar1: 0.1, ar2: 0.08, ar3: 0.08 },
      ...{ omega: 0, alpha1: 0.09, alpha2: 0.07, alpha3: 0.07 },
    });
    const outcomes = new Set<string>();
    for (const seed of upTo(25)) {
      const { returns } = process.simulate({ length: 300, seed, zeroShare: 0.03 });
      const { mean, variance, fit } = await select(logGarch(options), returns);
      const met = [
        ...expectSameSearch(mean, refits(options, returns, {}, mean)),
        ...expectSameSearch(variance, refits({ ...options, drop: mean.dropped }, returns, {}, variance)),
      ];
      met.forEach((outcome) => outcomes.add(outcome));
      expect(Object.keys(fit.params)).toEqual([...mean.retained, ...variance.retained]);
      expect(fit.data.used).toBe(variance.general?.rows);
    }
    expect([...outcomes].sort()).toEqual(['deleted', 'encompassing', 'ljungBox', 'ljungBoxSquared']);
  }, 30_000);

  it(
    'keeps the true terms and about 5% of the false ones',
    { tags: ['slow'] },
    async () => {
      const length = 1500;
      const params = {
        mu: 0,
        ar1: 0.25,
        'meanX[x1]': 0.3,
        omega: 0.3,
        alpha1: 0.2,
        alpha3: 0.15,
        'x[x2]': 0.5,
      };
      const process = logGarch({ method: 'ols', ar: 1, meanX: 'x1', archLags: [1, 3], x: 'x2' }).withParams(
        params,
      );
      const columns = upTo(6).map((i) => `x${i}`);
      const general = logGarch({ method: 'ols', ar: upTo(6), meanX: columns, arch: 7, x: columns });
      const falseOnes = { mean: 0, variance: 0 };
      const runs = 100;
      for (const seed of upTo(runs)) {
        const random = createRandom(1000 + seed);
        const x = Object.fromEntries(
          columns.map((name) => [name, Float64Array.from({ length }, () => random.normal())]),
        );
        const selection = await select(general, process.simulate({ length, seed, x }).returns, { x });
        expect(Object.keys(selection.fit.params)).toEqual(expect.arrayContaining(Object.keys(params)));
        for (const kind of ['mean', 'variance'] as const) {
          falseOnes[kind] += selection[kind].retained.filter((name) => !(name in params)).length;
        }
      }
      // Each equation has 10 false terms, so a share has a standard error of 0.007.
      for (const kept of Object.values(falseOnes))
        expect(Math.abs(kept / (10 * runs) - 0.05)).toBeLessThan(0.025);
    },
    30_000,
  );
});
