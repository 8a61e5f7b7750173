import { largestGap, refusal } from '#testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitArma, fitVarma } from '../src';
import { VarmaCriterion } from '../src/varma/criterion';

function normals(seed) {
  let state = seed * 7919 + 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

const truth = {
  a: { mu: 1, ar1: 0.6, 'ar1[b]': 0.2, ma1: 0.3, 'ma1[b]': 0, 'x[load]': 0.5 },
  b: { mu: -2, ar1: 0.4, 'ar1[a]': -0.3, ma1: 0.4, 'ma1[a]': 0.2, 'x[load]': 0 },
};

function draw(length, seed) {
  const normal = normals(seed);
  const [a, b, load] = [[], [], []];
  for (let t = 0, u = 0, v = 0; t < length; t++) {
    const [lastA, lastB, shock] = [a[t - 1] ?? 0, b[t - 1] ?? 0, normal()];
    const other = 0.5 * shock + 2 * normal();
    load.push(normal());
    a.push(1 + 0.6 * lastA + 0.2 * lastB + 0.3 * u + 0.5 * load[t] + shock);
    b.push(-2 - 0.3 * lastA + 0.4 * lastB + 0.2 * u + 0.4 * v + other);
    [u, v] = [shock, other];
  }
  return { a, b, load };
}

describe('the VARMA criterion', () => {
  it('has the derivatives that differences give, with gaps, weights and unequal starts', () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 1e5 }),
      fc.integer({ min: 1, max: 3 }),
      (seed, width) => {
        const normal = normals(seed);
        const column = () => Float64Array.from({ length: 60 }, normal);
        const equations = Array.from({ length: width }, (_, i) => ({
          name: String(i),
          y: column().map((value) => (normal() > 1.2 ? NaN : value)),
          first: 2 * i,
          lagTerms: [
            { source: i, lag: 1, onY: 1, onF: 0, offset: 0.3, weights: { values: column(), before: 0.5 } },
            { source: i, lag: 1, onY: 0, onF: 1 },
            { source: (i + 1) % width, lag: 2, onY: 1, onF: -1 },
            { source: (i + 2) % width, lag: 1, onY: 1, onF: 0 },
          ],
          columns: [column()],
        }));
        const { evaluate, size } = new VarmaCriterion(equations);
        const theta = Float64Array.from({ length: size }, () => 0.15 * normal());
        const at = (point) => {
          const [gradient, hessian] = [new Float64Array(size), new Float64Array(size * size)];
          return { value: evaluate(point, gradient, hessian), gradient, hessian };
        };
        const { gradient, hessian } = at(theta);
        theta.forEach((value, a) => {
          const [up, down] = [1e-5, -1e-5].map((step) => at(theta.with(a, value + step)));
          expect(gradient[a]).toBeCloseTo((up.value - down.value) / 2e-5, 6);
          const differences = up.gradient.map((entry, b) => (entry - down.gradient[b]) / 2e-5);
          expect(largestGap(hessian.subarray(a * size, (a + 1) * size), differences)).toBeLessThan(1e-6);
        });
      },
    );
    fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

describe('fitVarma', () => {
  it.each(['sandwich', 'hessian', 'opg', 'hac'])('recovers a VARMA-X within %s errors', (covariance) => {
    const { a, b, load } = draw(5000, 1);
    const fit = fitVarma({ a, b }, { ar: 1, ma: 1, x: { load }, covariance });
    expect(fit).toMatchObject({ converged: true, warnings: [], used: 4999 });
    for (const [series, params] of Object.entries(truth)) {
      const { params: found, standardErrors } = fit.equations[series];
      for (const [name, value] of Object.entries(params)) {
        expect(standardErrors[name]).toBeLessThan(0.1);
        expect(Math.abs(found[name] - value)).toBeLessThan(3.5 * standardErrors[name]);
      }
    }
    expect(largestGap(fit.residualCovariance.flat(), [1, 0.5, 0.5, 4.25])).toBeLessThan(0.3);
  });

  it.each([
    ['condition', 'sandwich'],
    ['mean', 'hessian'],
    ['condition', 'opg'],
  ])('is fitArma for one series, with presample %s and %s errors', (presample, covariance) => {
    const { a, load } = draw(500, 2);
    a[0] = a[40] = a[41] = NaN;
    const options = { ar: [1, 3], ma: 1, x: { load }, presample, covariance };
    const [joint, alone] = [fitVarma({ a }, options).equations.a, fitArma(a, options)];
    for (const part of ['params', 'standardErrors']) {
      expect(Object.keys(joint[part])).toEqual(Object.keys(alone[part]));
      expect(largestGap(Object.values(joint[part]), Object.values(alone[part]))).toBeLessThan(1e-5);
    }
  });

  it('fills a missing element with its own mean, and counts complete rows only', () => {
    const { a, b } = draw(300, 3);
    a[100] = NaN;
    const { equations, used, logLikelihood, residualCovariance } = fitVarma({ a, b }, { ar: 1 });
    const { params, fitted } = equations.b;
    const expected = params.mu + params.ar1 * b[100] + params['ar1[a]'] * equations.a.fitted[100];
    expect(fitted[101]).toBeCloseTo(expected, 10);
    expect(used).toBe(298);
    const [[aa, ab], [, bb]] = residualCovariance;
    const squares = equations.b.residuals.reduce(
      (sum, u, t) => (t === 0 || t === 100 ? sum : sum + u * u),
      0,
    );
    expect(bb).toBeCloseTo(squares / 298, 10);
    expect(logLikelihood).toBeCloseTo(
      -149 * (2 * Math.log(2 * Math.PI) + Math.log(aa * bb - ab * ab) + 2),
      8,
    );
  });

  it('keeps the MA part invertible where the criterion falls beyond the limit', () => {
    const normal = normals(4);
    const overDifferenced = () => {
      const noise = Array.from({ length: 41 }, (_, t) => (t === 0 ? 0 : normal()));
      return noise.slice(1).map((value, t) => value - noise[t]);
    };
    const fits = Array.from({ length: 8 }, () =>
      fitVarma({ a: overDifferenced(), b: overDifferenced() }, { ma: 1 }),
    );
    for (const { equations, warnings } of fits) {
      const [a, b] = [equations.a.params, equations.b.params];
      const [half, determinant] = [(a.ma1 + b.ma1) / 2, a.ma1 * b.ma1 - a['ma1[b]'] * b['ma1[a]']];
      const gap = half * half - determinant;
      const root = gap < 0 ? Math.sqrt(determinant) : Math.abs(half) + Math.sqrt(gap);
      expect(root).toBeLessThan(0.99991);
      expect(warnings.some(({ code }) => code === 'boundary')).toBe(root > 0.999899);
    }
    expect(fits.some(({ warnings }) => warnings.some(({ code }) => code === 'boundary'))).toBe(true);
  });

  it('refuses what it cannot fit', () => {
    const { a, b, load } = draw(100, 5);
    const c = a.map((value, t) => 1 + value - 2 * b[t]);
    const cases = [
      [{ a, b, c }, {}, 'collinear', '"c" is collinear with "a", "b"'],
      [{ a, b: b.map(() => 3) }, {}, 'collinear', '"b" never varies'],
      [{ a, b }, { x: { load, same: load } }, 'collinear', 'x[same]'],
      [{ a, b: b.slice(1) }, {}, 'misaligned', '"b" has 99 observations'],
      [
        { a: a.slice(80), b: b.slice(80) },
        { ar: [1, 2, 3] },
        'too-short',
        '17 complete observations, and 14 parameters',
      ],
      [{ a, b: b.map(() => NaN) }, {}, 'too-short', '0 complete observations'],
      [[a, b], {}, 'bad-value', 'by name'],
      [{ a, b }, { fix: { mu: 0 } }, 'invalid-option', 'fix'],
    ];
    for (const [series, options, code, words] of cases) {
      const error = refusal(() => fitVarma(series, options));
      expect(error).toContain(`${code}: `);
      expect(error).toContain(words);
    }
  });
});
