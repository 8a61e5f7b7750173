import { cholesky } from '@logvol/linalg';
import { largestGap, refusal } from '#testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { correlation, type CorrelationState } from '../src';
import { equicorrelation, namesOf, simulate } from './helpers';

const names = namesOf(4);
const target = equicorrelation(4, 0.4);
const kinds = fc.constantFrom('ccc' as const, 'dcc' as const, 'cdcc' as const);

describe('a process', () => {
  it('is only reordered when the columns are', () => {
    const property = fc.property(
      kinds,
      fc.shuffledSubarray(names, { minLength: 4 }),
      fc.nat(),
      (kind, order, seed) => {
        const z = simulate({ series: 4, rows: 150, seed });
        const one = correlation({ kind }).fit(z);
        const other = correlation({ kind }).fit(Object.fromEntries(order.map((name) => [name, z[name]])));
        const reorder = <Item>(items: ArrayLike<Item>): Item[] =>
          order.map((name) => items[names.indexOf(name)]);
        for (const key of ['params', 'covariance', 'logLikelihood', 'constancy'] as const) {
          expect(other[key]).toEqual(one[key]);
        }
        expect(other.target).toEqual(reorder(one.target).map(reorder));
        const draws = Float64Array.of(1, -2, 0.5, 3);
        const shuffled = Float64Array.from(reorder(draws));
        one.stepper(one.state).correlate(draws);
        other.stepper(other.state).correlate(shuffled);
        expect([...shuffled]).toEqual(reorder(draws));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('gives positive definite matrices on any rows', () => {
    const value = fc.oneof(
      { arbitrary: fc.double({ min: -50, max: 50, noNaN: true }), weight: 9 },
      fc.constant(NaN),
    );
    const rows = fc.array(fc.tuple(value, value, value, value), { minLength: 1, maxLength: 6 });
    const share = fc.double({ min: 0, max: 0.9, noNaN: true });
    const property = fc.property(kinds, share, share, rows, (kind, a, rest, z) => {
      // The diagonal of cDCC multiplies by z², so its rows are kept to a size that rounding can hold.
      const size = kind === 'cdcc' ? 0.1 : 1;
      const path = correlation({ kind })
        .withParams(kind === 'ccc' ? {} : { a, b: rest * (1 - a) }, target, names)
        .filter(Object.fromEntries(names.map((name, i) => [name, z.map((row) => size * row[i])])));
      return [...path.matrices()].every((r) =>
        cholesky(Float64Array.from(r.flat()), 4, new Float64Array(16)),
      );
    });
    fc.assert(property, { seed: 2 });
  });

  it.each(['ccc', 'dcc', 'cdcc'] as const)('of %s steps, saves and resumes as it filters', (kind) => {
    const z = simulate({ series: 4, rows: 60, seed: 3 });
    z.s002[40] = NaN;
    const order = [...names].reverse();
    const process = correlation({ kind }).withParams(kind === 'ccc' ? {} : { a: 0.1, b: 0.8 }, target, order);
    const part = (from: number, to: number): typeof z =>
      Object.fromEntries(names.map((name) => [name, z[name].subarray(from, to)]));
    const state = JSON.parse(JSON.stringify(process.filter(part(0, 30)).state)) as CorrelationState;
    const whole = process.filter(z);
    expect(process.filter(part(30, 60), { state }).state).toEqual(whole.state);

    const stepper = process.stepper(state);
    const store = new Float64Array(stepper.size + 1);
    const r = new Float64Array(16);
    [...whole.matrices()].slice(30).forEach((matrix, t) => {
      stepper.save(store, 1);
      stepper.advance(Float64Array.of(9, 9, 9, 9));
      stepper.load(store, 1);
      stepper.correlation(r);
      expect([...r]).toEqual(matrix.flat());
      const factor = names.map((_, k) => Float64Array.from(names, (_name, i) => Number(i === k)));
      for (const column of factor) stepper.correlate(column);
      const product = r.map((_, k) => factor.reduce((sum, f) => sum + f[k >> 2] * f[k % 4], 0));
      expect(largestGap(product, r)).toBeLessThan(1e-14);
      stepper.decorrelate(factor[3]);
      expect(largestGap(factor[3], [0, 0, 0, 1])).toBeLessThan(1e-14);
      stepper.advance(Float64Array.from(order, (name) => z[name][30 + t]));
    });
    expect(stepper.state()).toEqual(whole.state);
  });

  it('takes any name as text', () => {
    const { s000, s001 } = simulate({ rows: 100, seed: 4 });
    const z = Object.fromEntries([['__proto__', s000], ['constructor', s001]]); // prettier-ignore
    const fit = correlation({ kind: 'ccc' }).fit(z);
    expect(fit.pair('__proto__', 'constructor')[0]).toBe(fit.target[0][1]);
  });

  it.each([
    [{ a: -0.1, b: 0.5 }, target, /a must be a number from 0 up/],
    [{ a: 0.1, b: NaN }, target, /b must be a number from 0 up/],
    [{ a: 0.1, b: 0.9 }, target, /sum must be below 1/],
    [{ a: 0.1 }, target, /needs both/],
    [{ a: 0.1, b: 0.8 }, target.slice(1), /4 rows of 4/],
    [{ a: 0.1, b: 0.8 }, equicorrelation(4, -0.5), /not positive definite/],
    [{ a: 0.1, b: 0.8 }, target.map((row) => row.map((entry) => 2 * entry)), /diagonal for "s000"/],
    [{ a: 0.1, b: 0.8 }, [[1, 0, 0, 0], ...target.slice(1)], /"s001" with "s000"/],
  ])('refuses bad parameters (%#)', (params, matrix, message) => {
    expect(refusal(() => correlation().withParams(params, matrix, names))).toMatch(message);
  });
});
