import { describe, expect, it } from 'vitest';
import { ged, gumbel, normal, scoreRows, skewT, studentT } from '../src';

const z = Float64Array.of(-4.2, -1.3, NaN, -0.31, 0.12, 0.9, 2.6, 7);
const near = (found, wanted, tolerance) =>
  expect(Math.abs(found - wanted) / Math.max(1, Math.abs(wanted))).toBeLessThan(tolerance);

function scores(family, params, rows = z) {
  const garbage = (length = rows.length) => new Float64Array(length).fill(NaN);
  const each = () => family.parameters.map(() => garbage());
  const out = {
    slope: garbage(),
    bend: garbage(),
    byShape: each(),
    slopeByShape: each(),
    shapeHessian: garbage(family.parameters.length ** 2),
  };
  return { total: scoreRows(family, params, rows, out), ...out };
}
const flat = (s) =>
  [s.total, s.slope, s.bend, ...s.byShape, ...s.slopeByShape, s.shapeHessian].flatMap((part) =>
    typeof part === 'number' ? part : [...part],
  );
const derivative = (f, h = 1e-5) => (8 * (f(h) - f(-h)) - f(2 * h) + f(-2 * h)) / (12 * h);

describe.each(
  [
    [normal, {}],
    [gumbel, {}],
    ...[2.2, 5, 300].map((nu) => [studentT, { nu }]),
    ...[0.4, 1, 1.5, 2, 4].map((nu) => [ged, { nu }]),
    ...[
      [2.3, 0.4],
      [6, -0.3],
      [8, 0],
      [40, 0.9],
      [5, -0.95],
    ].map(([nu, skew]) => [skewT, { nu, skew }]),
  ].map(([family, params]) => ({ id: family.id, family, params })),
)('the scores of $id at $params', ({ family, params }) => {
  const names = family.parameters.map(({ name }) => name);
  const moved = (name, h) => ({ ...params, [name]: params[name] + h });
  const found = scores(family, params);

  it('sum logPdf over the rows present, with or without derivatives', () => {
    const wanted = z.filter((x) => !Number.isNaN(x)).reduce((sum, x) => sum + family.at(params).logPdf(x), 0);
    near(found.total, wanted, 1e-12);
    expect(scoreRows(family, params, z)).toBe(found.total);
  });

  it('match finite differences, and are 0 on a missing row', () => {
    z.forEach((x, t) => {
      const check = (value, f) =>
        Number.isNaN(x) ? expect(value).toBe(0) : near(value, derivative(f), 1e-7);
      check(found.slope[t], (h) => family.at(params).logPdf(x + h));
      check(found.bend[t], (h) => scores(family, params, Float64Array.of(x + h)).slope[0]);
      names.forEach((name, i) => {
        check(found.byShape[i][t], (h) => family.at(moved(name, h)).logPdf(x));
        check(found.slopeByShape[i][t], (h) => scores(family, moved(name, h)).slope[t]);
      });
    });
    names.forEach((_, i) =>
      names.forEach((name, j) => {
        const wanted = derivative((h) => scores(family, moved(name, h)).byShape[i].reduce((a, b) => a + b));
        near(found.shapeHessian[i * names.length + j], wanted, 1e-7);
      }),
    );
  });

  it('are nearly the same for a family without analytic ones', () => {
    const wanted = flat(found);
    flat(scores({ ...family, score: undefined }, params)).forEach((value, i) => near(value, wanted[i], 1e-4));
  });
});

describe('scoreRows', () => {
  it.each([0.3, 1, 1.5, 2])('is finite at the cusp of the GED with nu = %d', (nu) => {
    const found = scores(ged, { nu }, Float64Array.of(0, 1e-300));
    expect(flat(found).every(Number.isFinite)).toBe(true);
    expect([found.slope[0], found.bend[0], ged.smooth]).toEqual([0, 0, false]);
  });

  it('takes differences within the bounds', () => {
    const at = (params) => studentT.at({ nu: params.nu < 4 ? NaN : params.nu });
    const bounded = { id: 'own', parameters: [{ name: 'nu', start: 5, lower: 4, upper: 9 }], at };
    near(scores(bounded, { nu: 4 }).byShape[0][0], scores(studentT, { nu: 4 }).byShape[0][0], 1e-6);
  });

  it('refuses arrays that are too short and shapes outside the domain', () => {
    expect(() => scoreRows(studentT, { nu: 5 }, z, scores(normal, {}))).toThrow(RangeError);
    expect(() => scoreRows(skewT, { nu: 5, skew: 1 }, z)).toThrow(RangeError);
    expect(() => scoreRows(studentT, { nu: 2 }, z)).toThrow(RangeError);
  });
});
