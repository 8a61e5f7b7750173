import { createRandom, normal } from '@logvol/distributions';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { christoffersen, dynamicQuantile, kupiec, shortfallTest } from '../src/scores/risk-tests';

const hitsAt = (length, rows) => Float64Array.from({ length }, (_, t) => Number(rows.includes(t)));
const ln = Math.log;

test("Kupiec's statistic is the likelihood ratio of the rate", () => {
  const { statistic, pValue } = kupiec(hitsAt(100, [3, 4, 50, 70, 90]), 0.01);
  expect(statistic).toBeCloseTo(2 * (5 * ln(5) + 95 * ln(95 / 99)), 10);
  expect(pValue).toBeCloseTo(0.004057, 5);
});

test("Christoffersen's statistic adds the likelihood ratio of independence", () => {
  // 0 1 1 0 0 0 0 1 0 0 has the rate 0.3, and the transitions 00 four times, 01 and 10 twice, and 11 once.
  const hits = hitsAt(10, [1, 2, 7]);
  const rate = 2 * (3 * ln(3) + 7 * ln(7 / 9));
  expect(christoffersen(hits, 0.1).statistic).toBeCloseTo(rate, 10);
  // 0 1 1 1 0 0 0 0 0 0 has 00 five times, 01 and 10 once, and 11 twice.
  const chain = 5 * ln(5 / 6) + ln(1 / 6) + ln(1 / 3) + 2 * ln(2 / 3);
  const statistic = rate + 2 * (chain - 6 * ln(2 / 3) - 3 * ln(1 / 3));
  const found = christoffersen(hitsAt(10, [1, 2, 3]), 0.1);
  expect(found.statistic).toBeCloseTo(statistic, 10);
  expect(found.pValue).toBeCloseTo(Math.exp(-statistic / 2), 10);
});

test('without a violation, 0 ln 0 is 0 and the regression loses its lags', () => {
  const hits = hitsAt(104, []);
  expect(christoffersen(hits, 0.01).statistic).toBeCloseTo(-208 * ln(0.99), 10);
  const found = dynamicQuantile(
    hits,
    hits.map((_, t) => 2 + Math.sin(t)),
    0.01,
  );
  expect(found.statistic).toBeCloseTo(100 / 99, 10);
  expect(found.pValue).toBeCloseTo(Math.exp(-50 / 99), 10);
});

test('the dynamic quantile regression explains all of violations that come every fourth row', () => {
  const hits = Float64Array.from({ length: 44 }, (_, t) => Number(t % 4 === 0));
  const { statistic } = dynamicQuantile(
    hits,
    hits.map((_, t) => 2 + Math.sin(t)),
    0.25,
  );
  expect(statistic).toBeCloseTo(40, 8);
});

test('the shortfall test is a one-sided t test, and needs two violations', () => {
  const { statistic, pValue } = shortfallTest(Float64Array.of(1, 2, 3));
  expect(statistic).toBeCloseTo(Math.sqrt(12), 12);
  expect(pValue).toBeCloseTo((1 - Math.sqrt(12 / 14)) / 2, 12);
  for (const few of [[], [1]])
    expect(shortfallTest(Float64Array.from(few))).toEqual({ statistic: null, pValue: null });
});

test('any violations give p-values between 0 and 1', () => {
  fc.assert(
    fc.property(fc.array(fc.boolean(), { minLength: 20, maxLength: 60 }), (flags) => {
      const hits = Float64Array.from(flags, Number);
      const risk = hits.map(() => 2);
      const tests = [kupiec(hits, 0.05), christoffersen(hits, 0.05), dynamicQuantile(hits, risk, 0.05)];
      return tests.every(({ pValue }) => pValue !== null && pValue >= 0 && pValue <= 1);
    }),
  );
});

function rejections(runs, scale) {
  const law = normal.at({});
  const [quantile, tailMean] = [law.quantile(0.05), law.tailMean(0.05)];
  const random = createRandom(7);
  const risk = Float64Array.from({ length: 2500 }, (_, t) => 2 + Math.sin(t / 30));
  const shares = [0, 0, 0, 0];
  for (let run = 0; run < runs; run++) {
    const z = risk.map(() => scale * random.normal());
    const hits = z.map((value) => Number(value < quantile));
    const excesses = z.filter((value) => value < quantile).map((value) => tailMean - value);
    [
      kupiec(hits, 0.05),
      christoffersen(hits, 0.05),
      dynamicQuantile(hits, risk, 0.05),
      shortfallTest(excesses),
    ].forEach(({ pValue }, i) => (shares[i] += Number(pValue < 0.05) / runs));
  }
  return shares;
}

test(
  'the tests reject right forecasts about one time in twenty, and wrong ones mostly',
  { tags: ['slow'] },
  () => {
    // Three standard errors of a share of 5% in 1,000 runs are 2.1 points.
    for (const share of rejections(1000, 1)) expect(Math.abs(share - 0.05)).toBeLessThan(0.021);
    for (const share of rejections(50, 1.3)) expect(share).toBeGreaterThan(0.9);
  },
);
