import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  cholesky,
  choleskyLogDeterminant,
  choleskySolve,
  dominantRoot,
  firstDependent,
  invertSymmetric,
  leastSquares,
  polynomialRoots,
  spectralRadius,
  symmetricEigen,
} from '../src';

const f = (...values: number[]) => new Float64Array(values);
const series = (n: number, at: (t: number) => number) => Float64Array.from({ length: n }, (_, t) => at(t));
const near = (values: number[], digits = 12) => values.map((value) => expect.closeTo(value, digits));
const dot = (a: Float64Array, b: Float64Array) => a.reduce((sum, value, t) => sum + value * b[t], 0);
const entry = fc.integer({ min: -100, max: 100 }).map((value) => value / 50);

function solved(columns: Float64Array[], y: Float64Array) {
  const result = leastSquares(columns, y);
  if (result.status !== 'ok') throw new Error('The columns are collinear.');
  return result;
}

describe('cholesky', () => {
  it('factors in place, solves, and gives the log-determinant', () => {
    const a = f(4, 2, -2, 2, 10, 5, -2, 5, 21);
    expect(cholesky(a, 3, a)).toBe(true);
    expect([...a]).toEqual([2, 0, 0, 1, 3, 0, -1, 2, 4]);
    const b = f(2, 37, 71);
    choleskySolve(a, 3, b);
    expect([...b]).toEqual(near([1, 2, 3]));
    expect(choleskyLogDeterminant(a, 3)).toBeCloseTo(Math.log(576), 12);
  });

  it.each([
    [1, 2, 2, 1],
    [1, 1, 1, 1],
    [0, 0, 0, 1],
    [1, NaN, NaN, 1],
    [1, 0, 0, Infinity],
  ])('refuses [%d %d; %d %d], as does the inverse', (...a) => {
    expect(cholesky(f(...a), 2, new Float64Array(4))).toBe(false);
    expect(invertSymmetric(f(...a), 2)).toBeNull();
  });

  it('throws for a buffer that is too short', () => {
    expect(() => cholesky(f(1, 0, 0), 2, f(0, 0, 0, 0))).toThrow(RangeError);
  });
});

describe('invertSymmetric', () => {
  it('inverts a positive definite matrix whatever the scales of its rows', () => {
    const row = fc.record({
      entries: fc.array(entry, { minLength: 4, maxLength: 4 }),
      power: fc.integer({ min: -40, max: 40 }),
    });
    fc.assert(
      fc.property(fc.array(row, { minLength: 1, maxLength: 6 }), (rows) => {
        const n = rows.length;
        const plain = (i: number, j: number) =>
          dot(f(...rows[i].entries), f(...rows[j].entries)) + Number(i === j);
        const unit = (i: number, j: number) => 10 ** (rows[i].power + rows[j].power);
        const a = series(n * n, (k) => plain(k % n, Math.floor(k / n)) * unit(k % n, Math.floor(k / n)));
        const inverse = invertSymmetric(a, n) ?? [];
        for (let i = 0; i < n; i++) {
          for (let j = 0; j < n; j++) {
            const product = rows.reduce(
              (sum, _, k) => sum + plain(i, k) * inverse[k * n + j] * unit(k, j),
              0,
            );
            expect(product).toBeCloseTo(Number(i === j), 10);
          }
        }
      }),
    );
  });

  it('gives null for a matrix that is singular to rounding', () => {
    expect(invertSymmetric(f(1, 1 - 1e-15, 1 - 1e-15, 1), 2)).toBeNull();
  });
});

describe('leastSquares', () => {
  const one = series(200, () => 1);
  const trend = series(200, (t) => t);
  const wave = series(200, Math.sin);
  const y = series(200, (t) => Math.cos(t * t));

  it('matches the closed form of a line, and leaves its inputs alone', () => {
    const [columns, response] = [[f(1, 1, 1), f(0, 1, 2)], f(1, 2, 4)] as const;
    const { coefficients, residuals, inverseGram } = solved([...columns], response);
    expect([...coefficients]).toEqual(near([5 / 6, 1.5]));
    expect([...residuals]).toEqual(near([1 / 6, -1 / 3, 1 / 6]));
    expect([...inverseGram]).toEqual(near([5 / 6, -0.5, -0.5, 0.5]));
    expect([columns[1], response]).toEqual([f(0, 1, 2), f(1, 2, 4)]);
  });

  it('leaves no residual on the row of a one-row dummy', () => {
    const dummy = series(200, (t) => Number(t === 77));
    expect(Math.abs(solved([one, dummy, trend, wave], y).residuals[77])).toBeLessThan(1e-15);
  });

  it('recovers a quintic, where the normal equations lose the digits', () => {
    const powers = [0, 1, 2, 3, 4, 5].map((p) => series(21, (t) => t ** p));
    const response = series(21, (t) => powers.reduce((sum, column) => sum + column[t], 0));
    expect([...solved(powers, response).coefficients]).toEqual(near([1, 1, 1, 1, 1, 1], 8));
  });

  it("does not depend on a column's unit", () => {
    const plain = solved([one, trend, wave], y);
    fc.assert(
      fc.property(fc.integer({ min: -200, max: 200 }), (power) => {
        const { coefficients, residuals } = solved([one, trend.map((v) => v * 10 ** power), wave], y);
        expect((coefficients[1] * 10 ** power) / plain.coefficients[1]).toBeCloseTo(1, 10);
        expect(dot(residuals, trend)).toBeCloseTo(0, 10);
      }),
    );
  });

  it('names a dependent column and the columns that make it', () => {
    const mix = trend.map((t) => 1e-9 * (3 - 0.1 * t));
    expect(leastSquares([one, wave, trend, mix], y)).toEqual({
      status: 'collinear',
      column: 3,
      dependsOn: [0, 2],
    });
    expect(firstDependent([one, new Float64Array(200)])).toEqual({ column: 1, dependsOn: [] });
    expect(firstDependent([f(1, 2), f(3, 1), f(5, 7)])).toEqual({ column: 2, dependsOn: [0, 1] });
    expect(firstDependent([one, wave.map((v) => 1e6 + v)])).toBeNull();
    expect(firstDependent([])).toBeNull();
  });

  it('returns the response when there are no columns', () => {
    expect(solved([], y).residuals).toEqual(y);
  });

  it('throws for misaligned or missing values', () => {
    expect(() => leastSquares([f(1, 2)], y)).toThrow(/2 rows, not 200/);
    expect(() => leastSquares([f(1, 2)], f(1, NaN))).toThrow(/NaN at index 1/);
  });
});

describe('roots and eigenvalues', () => {
  it('knows the low orders in closed form', () => {
    expect([[], [-0.7], [0, 0, 0], [1, -0.25], [0, -0.81]].map(dominantRoot)).toEqual(
      near([0, 0.7, 0, 0.5, 0.9]),
    );
    expect(polynomialRoots([1e8, -1]).map(({ re }) => re * 1e8)[1]).toBeCloseTo(1, 12);
  });

  it('finds the roots of a pure seasonal lag', () => {
    for (let p = 3; p <= 30; p++) {
      expect(dominantRoot(series(p, (i) => (i === p - 1 ? 0.5 : 0)))).toBeCloseTo(0.5 ** (1 / p), 12);
    }
  });

  it('returns p roots, each of which solves the equation', () => {
    fc.assert(
      fc.property(fc.array(entry, { maxLength: 8 }), (c) => {
        const roots = polynomialRoots(c);
        expect(roots).toHaveLength(c.length);
        for (const { re, im } of roots) {
          const value = c.reduce(([a, b], ci) => [a * re - b * im - ci, a * im + b * re], [1, 0]);
          expect(Math.hypot(...value)).toBeLessThan(1e-9);
        }
        expect(roots.reduce((sum, { re }) => sum + re, 0)).toBeCloseTo(c[0] ?? 0, 9);
      }),
    );
  });

  it('gives the spectral radius of rotations, nilpotent and empty matrices', () => {
    expect(spectralRadius(f(0.3, -0.4, 0.4, 0.3), 2)).toBeCloseTo(0.5, 12);
    expect([
      spectralRadius(f(0, 1, 0, 0), 2),
      spectralRadius(f(0, 0, 0, 0), 2),
      spectralRadius(f(), 0),
    ]).toEqual([0, 0, 0]);
  });

  it('ends on a matrix whose zeros would make the plain QR iteration cycle', () => {
    expect(spectralRadius(f(0, 0, -1, 0, 0, -1, 1, 1, 0), 3)).toBeCloseTo(Math.SQRT2, 12);
    expect(spectralRadius(f(3, 0, -1, 0, 3, -1, 1, 1, 3), 3)).toBeCloseTo(Math.sqrt(11), 12);
  });

  it('gives the radius of a sparse skew-symmetric matrix, whose square is the largest eigenvalue of AᵀA', () => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom(0, 0, 1, -1), { minLength: 25, maxLength: 25 }), (signs) => {
        const at = (i: number, j: number) => Math.sign(i - j) * signs[5 * Math.min(i, j) + Math.max(i, j)];
        const row = (i: number) => series(5, (j) => at(i, j));
        const gram = series(25, (k) => dot(row(k % 5), row(Math.floor(k / 5))));
        const radius = spectralRadius(
          series(25, (k) => at(Math.floor(k / 5), k % 5)),
          5,
        );
        expect(radius ** 2).toBeCloseTo(symmetricEigen(gram, 5).values[4], 10);
      }),
    );
  });

  it('orders the eigenvalues of a symmetric matrix, with the vectors in columns', () => {
    const { values, vectors } = symmetricEigen(f(1, 2, 2, -2), 2);
    expect([...values]).toEqual(near([-3, 2]));
    expect(vectors[2] / vectors[0]).toBeCloseTo(-2, 12);
  });

  it('decomposes any symmetric matrix into orthonormal vectors, repeated and zero eigenvalues too', () => {
    const sparse = fc.oneof(entry, fc.constantFrom(0, 0, 1, 1e-9));
    fc.assert(
      fc.property(
        fc.integer({ min: 0, max: 9 }),
        fc.array(sparse, { minLength: 81, maxLength: 81 }),
        (n, given) => {
          const a = series(
            n * n,
            (k) => given[9 * Math.max(k % n, Math.floor(k / n)) + Math.min(k % n, Math.floor(k / n))],
          );
          const { values, vectors } = symmetricEigen(a, n);
          const product = (weights) =>
            a.map((_, k) =>
              values.reduce(
                (sum, _, j) =>
                  sum + vectors[Math.floor(k / n) * n + j] * weights[j] * vectors[(k % n) * n + j],
                0,
              ),
            );
          expect([...product(values)]).toEqual(near([...a]));
          expect([...product(values.map(() => 1))]).toEqual(
            near([...a.map((_, k) => Number(k % (n + 1) === 0))]),
          );
          expect(values).toEqual(values.toSorted());
        },
      ),
      { numRuns: 500 },
    );
  });

  it('throws for entries that are not finite', () => {
    expect(() => dominantRoot([0.1, NaN, 0.1])).toThrow(RangeError);
    expect(() => spectralRadius(f(1, Infinity, 0, 1), 2)).toThrow(RangeError);
  });
});
