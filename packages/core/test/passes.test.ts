import { createRandom } from '@logvol/distributions';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { extremesOf } from '../src/checks/shocks';
import { staleRuns } from '../src/checks/stale-prices';
import { readSample } from '../src/data/sample';
import { outerProducts } from '../src/statistics/covariance';

function draws(seed, length) {
  const random = createRandom(seed);
  return new Float64Array(length).map(() => random.normal());
}

it('sums the products of any number of columns', () => {
  fc.assert(
    fc.property(fc.nat(8), fc.nat(700), (size, length) => {
      const columns = Array.from({ length: size }, (_, j) => draws(j, length));
      const expected = columns.flatMap((a) => columns.map((b) => a.reduce((sum, v, t) => sum + v * b[t], 0)));
      const found = outerProducts(columns);
      expect(found).toHaveLength(size * size);
      found.forEach((sum, i) => expect(sum).toBeCloseTo(expected[i], 9));
    }),
    { numRuns: 30, seed: 1 },
  );
});

it('finds the extremes of a long series', () => {
  const z = draws(1, 1000).with(255, NaN).with(256, -9).with(300, 0).with(999, 1e-9);
  const others = z.with(256, 0).reduce((sum, value) => sum + (value * value || 0), 0);
  expect(extremesOf(z)).toEqual({ row: 256, largest: 81, others: expect.closeTo(others, 9), smallest: 999 });
});

it('finds the shortest stale run wherever it starts', () => {
  const returns = draws(2, 300);
  for (let first = 0; first <= 290; first++) {
    const runs = staleRuns(returns.slice().fill(0, first, first + 10), 10 / 300);
    expect(runs).toEqual([{ first, last: first + 9, length: 10, isAtEnd: first === 290 }]);
  }
});

it('reads a list of dates anew once it has been changed', () => {
  const dates = ['1970-01-01', '1970-01-02'];
  const read = () => readSample([1, 2], { dates }, []);
  read().dates[1] = dates[1] = '1970-01-03';
  expect([...read().seconds]).toEqual([0, 2 * 86_400]);
  dates[0] = 'soon';
  expect(read).toThrow(/not ISO text/);
});
