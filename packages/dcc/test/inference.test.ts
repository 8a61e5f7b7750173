import { egarch, garch } from '@logvol/arch-mle';
import type { Fit, Model } from '@logvol/core';
import { createRandom } from '@logvol/distributions';
import { logGarch } from '@logvol/loggarch';
import { describe, expect, it } from 'vitest';
import { correlation, type CorrelationFit } from '../src';
import { adjointOf } from '../src/adjoint';
import { constancyTest } from '../src/constancy';
import { addMarginInfluence } from '../src/margin-influence';
import { simulate, type Design } from './helpers';
import { plain } from './plain';

const seeds = (count: number): number[] => Array.from({ length: count }, (_, seed) => seed);
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const process = garch().withParams({ omega: 0.05, alpha1: 0.1, beta1: 0.85 });

function returnsOf(z: Float64Array): Float64Array {
  let variance = 1;
  return z.map((value) => {
    const shock = Math.sqrt(variance) * value;
    variance = 0.05 + 0.1 * shock ** 2 + 0.85 * variance;
    return shock;
  });
}

function twoSteps(design: Design, margin: Model, composite = false, standardErrors = true): CorrelationFit {
  const fits = Object.entries(simulate(design)).map(([name, z]): [string, Fit] => [
    name,
    margin.fit(returnsOf(z), { standardErrors }),
  ]);
  return correlation({ kind: design.kind, composite }).fit(
    Object.fromEntries(fits.map(([name, { z }]) => [name, z])),
    {
      margins: Object.fromEntries(fits.map(([name, fit]) => [name, { fit, data: {} }])),
    },
  );
}

describe('the backward pass', () => {
  it.each([
    ['dcc', { a: 0.1, b: 0.8 }],
    ['cdcc', { a: 0.1, b: 0.8 }],
    ['adcc', { a: 0.05, b: 0.8, g: 0.1 }],
    ['adcc', { a: 0, b: 0.8, g: 0.1, nu: 5 }],
    ['cdcc', { a: 0.1, b: 0.8, nu: 7.5 }],
    ['ccc', { a: 0, b: 0, nu: 4 }],
  ] as const)('of %s with %o gives the differences of the plain likelihood', (kind, params) => {
    const columns = Object.values(simulate({ rows: 40, seed: 1 }));
    for (const column of columns) column[0] = column[17] = column[18] = NaN;
    const { byZ } = adjointOf(columns, { ...params, corrected: kind === 'cdcc' });
    for (const i of [0, 1, 2]) {
      for (const t of [1, 6, 7, 16, 19, 39]) {
        const at = (h: number): number => {
          const moved = columns.map((column) => column.slice());
          moved[i][t] += h;
          return plain(moved, kind, params).logLikelihood;
        };
        expect(byZ[i][t]).toBeCloseTo((at(1e-5) - at(-1e-5)) / 2e-5, 7);
      }
    }
  });
});

describe("a margin's influence", () => {
  const heavy = garch({ dist: 't' }).withParams({ ...process.params, nu: 7 });
  const logs = logGarch().withParams({ omega: 0.1, alpha1: 0.08, beta1: 0.85 });
  const short = garch({ garch: 0 }).withParams({ omega: 1, alpha1: 0.15 });
  const shortLogs = logGarch({ garch: 0 }).withParams({ omega: 0, alpha1: 0.15 });

  it.each([
    ['GARCH with a mean', garch({ mean: 'constant', ar: 1 }), heavy],
    ['GARCH with a fixed beta', garch({ fix: { beta1: 0.85 } }), process],
    ['GARCH-t', garch({ dist: 't' }), heavy],
    ['EGARCH', egarch(), process],
    ['ARCH by ols', garch({ garch: 0, method: 'ols' }), short],
    ['log-GARCH by arma', logGarch(), logs],
    ['log-GARCH by qml', logGarch({ method: 'qml' }), logs],
    ['log-ARCH by ols with a mean', logGarch({ method: 'ols', ar: 1, mean: 'constant' }), shortLogs],
  ] as const)('has the variance that the covariance of %s implies', (_, model, truth) => {
    const { returns } = truth.simulate({ length: 20_000, seed: 2 });
    const fit = model.fit(returns);
    const { names, matrix } = fit.covariance ?? { names: [], matrix: [] };
    const weights = fit.z.map((z, t) => z * (1 + Math.tanh(fit.sigma[t] - 1)) + 0.5 || 0);
    const sumAt = (name: string, h: number): number => {
      const { z } = model
        .withParams({ ...fit.params, [name]: fit.params[name] + h }, fit.constants)
        .filter(returns);
      return z.reduce((sum, value, t) => sum + (value * weights[t] || 0), 0);
    };
    const g = names.map((name, j) => {
      const h = Math.sqrt(matrix[j][j]) / 4;
      return (sumAt(name, h) - sumAt(name, -h)) / (2 * h);
    });
    const variance = matrix.reduce((sum, row, j) => sum + row.reduce((s, v, k) => s + g[j] * v * g[k], 0), 0);
    const influence = new Float64Array(returns.length);
    expect(addMarginInfluence({ fit, data: {} }, [weights], [influence])).toBe(true);
    expect(Math.abs(Math.hypot(...influence) / Math.sqrt(variance) - 1)).toBeLessThan(0.05);
  });

  it('is unknown without its standard errors, and the fit says so', () => {
    const fit = twoSteps({ rows: 1000, seed: 3 }, garch(), false, false);
    expect(fit.standardErrors).toEqual({ a: null, b: null });
    expect(fit.warnings[0].message).toMatch(/margin of "s000" has no standard errors/);
  });
});

describe('95% intervals', () => {
  it.each([
    ['dcc', false],
    ['cdcc', true],
  ] as const)(
    'of %s on GARCH margins cover the truth (composite: %s)',
    { tags: ['slow'], timeout: 60_000 },
    (kind, composite) => {
      const fits = seeds(100).map((seed) =>
        twoSteps({ kind, rho: 0.6, rows: 1500, seed }, garch(), composite),
      );
      for (const [name, truth] of [['a', 0.05] as const, ['b', 0.9] as const]) {
        const ratios = fits.map((fit) => (fit.params[name] - truth) / (fit.standardErrors[name] ?? NaN));
        expect(mean(ratios.map((ratio) => Number(Math.abs(ratio) < 1.96)))).toBeGreaterThanOrEqual(0.88);
        expect(Math.abs(Math.sqrt(mean(ratios.map((ratio) => ratio ** 2))) - 1)).toBeLessThan(0.25);
      }
    },
  );
});

describe('standard errors', () => {
  it('exist when a + b is nearly 1, and are then nearly equal', () => {
    const z = simulate({ a: 0.02, b: 0.9799, rows: 3000, seed: 6 });
    const { params, standardErrors } = correlation({ kind: 'cdcc' }).fit(z);
    expect(params.a + params.b).toBeGreaterThan(0.9999);
    expect(Math.abs((standardErrors.a ?? NaN) / (standardErrors.b ?? NaN) - 1)).toBeLessThan(0.1);
  });
});

describe('the constancy test', () => {
  const rejects = (columns: Float64Array[], inPairs: boolean): number =>
    Number((constancyTest(columns, columns[0].length, inPairs)?.pValue ?? NaN) < 0.05);

  it.each([
    [3, false],
    [20, false],
    [20, true],
  ])('has its size on %i fat-tailed series (in pairs: %s)', { tags: ['slow'] }, (series, inPairs) => {
    const verdicts = seeds(300).map((seed) => {
      const random = createRandom(seed + 1000);
      const scales = seeds(300).map(() => Math.exp(0.3 * random.normal()));
      const columns = Object.values(simulate({ kind: 'ccc', series, rows: 300, seed }));
      return rejects(columns.map((z) => z.map((value, t) => value * scales[t])), inPairs); // prettier-ignore
    });
    expect(Math.abs(mean(verdicts) - 0.05)).toBeLessThan(0.035);
  });

  it('finds moving correlations', () => {
    const verdicts = seeds(40).map((seed) => rejects(Object.values(simulate({ rows: 1500, seed })), false));
    expect(mean(verdicts)).toBeGreaterThan(0.8);
  });
});
