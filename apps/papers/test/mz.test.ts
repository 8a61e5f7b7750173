import { gumbelGarch } from '@logvol/toolkit';
import { describe, expect, it } from 'vitest';
import { mean } from '../src/frame/figures';
import { runTrials } from '../src/frame/trials';
import { TABLE_1, TABLE_3 } from '../src/studies/gumbel-garch/printed';
import { table1 } from '../src/studies/gumbel-garch/table-1';
import { table2 } from '../src/studies/gumbel-garch/table-2';

const trials = (study, design, count) =>
  runTrials(study, { study: study.id, design, seeds: Array.from({ length: count }, (_, i) => i + 1) });

describe('what the studies say of the printed tables', () => {
  it('finds 0.4899 α₁ + α₂ + β₁ in the last column of 16 rows', () => {
    const matching = Object.values(TABLE_1).filter(([, ml]) => {
      const row = ml.split(' ').map(Number);
      return Math.abs(0.4899 * row[2] + (row.length > 5 ? row[4] : 0) - row.at(-1)) < 1.3e-4;
    });
    expect(matching).toHaveLength(16);
  });

  it('finds errors of ML that the stated designs do not allow', () => {
    const made = (design) => Number(TABLE_1[design][1].split(' ')[3]);
    const model = gumbelGarch({ covariance: 'hessian' });
    const { returns } = model
      .withParams({ omega: 2, alpha1: 0.4, beta1: 0.3 })
      .simulate({ length: 20_000, seed: 1 });
    const bound = model.fit(returns).standardErrors.alpha1 * Math.sqrt((2 * 20_000) / (Math.PI * 500));
    // The Fisher information of a Gumbel scale, carried through the recursion, gives 0.0654.
    expect(Math.abs(bound - 0.0654)).toBeLessThan(0.004);
    expect(made('C1, n = 500')).toBeLessThan(bound / 3);
    expect(1 - made('B2, n = 500') / made('B2, n = 100')).toBeCloseTo(0.14, 2);
  });

  it('finds BIC − AIC = k (ln 151 − 2) for ARCH(1) alone', () => {
    const matching = TABLE_3.filter(
      ({ arch, garch, aic, bic }) => Math.abs(bic - aic - (1 + arch + garch) * (Math.log(151) - 2)) <= 0.1,
    );
    expect(matching).toMatchObject([{ gumbel: false, arch: 1, garch: 0 }]);
  });
});

describe('the trials', () => {
  /** In standard errors. */
  const distance = (values, truth) =>
    Math.abs(mean(values) - truth) /
    Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)) / values.length);

  it.each([
    ['B1', [3, 0.4, 0.2]],
    ['C1', [2, 0.4, 0.3]],
  ])('recover design %s by ML', (name, truth) => {
    const rows = trials(table1, { name, length: 3000, method: 'ml' }, 20);
    truth.forEach((value, i) =>
      expect(
        distance(
          rows.map((row) => row[i]),
          value,
        ),
      ).toBeLessThan(3),
    );
  });

  it(
    'forecast with the errors of theory: A σ² about zero, and σ² about the Gumbel mean',
    { tags: ['slow'] },
    () => {
      const rows = trials(table2, { truth: { omega: 2, alpha1: 0.2, beta1: 0.3 } }, 100).filter(Boolean);
      const gains = rows.map((row) => mean([0, 1, 2, 3, 4].map((k) => (row[5 + k] - row[10 + k]) / row[k])));
      expect(distance(gains, 0.2025)).toBeLessThan(3);
      expect(distance(gains, 0)).toBeGreaterThan(3);
    },
  );
});
