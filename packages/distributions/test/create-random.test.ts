import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chiSquaredTail, createRandom, normalTail } from '../src';

/** Pearson's test that `cell(i)` falls evenly on `cells` cells. */
function expectEven(cells, draws, cell) {
  const counts = new Array(cells).fill(0);
  for (let i = 0; i < draws; i++) counts[cell(i)]++;
  const statistic = counts.reduce((sum, count) => sum + (count - draws / cells) ** 2 / (draws / cells), 0);
  expect(chiSquaredTail(statistic, cells - 1)).toBeGreaterThan(1e-4);
}

const first = (seed, stream) => createRandom(seed, stream).uniform();
const pair = (u, v) => 10 * Math.floor(10 * u) + Math.floor(10 * v);

describe('createRandom', () => {
  it('repeats for the same seed and stream, and differs otherwise', () => {
    const differs = (a, b) => {
      fc.pre(a !== b);
      expect(first(a, b)).toBe(first(a, b));
      expect(new Set([first(a, a), first(a, b), first(b, a), first(b, b)]).size).toBe(4);
    };
    fc.assert(fc.property(fc.maxSafeInteger(), fc.maxSafeInteger(), differs));
    expect(first(1, 0)).not.toBe(first(1 + 2 ** 32, 0));
  });

  it('starts neighbouring seeds and streams independently', () => {
    expectEven(100, 50_000, (i) => pair(first(2 * i, 0), first(2 * i + 1, 0)));
    expectEven(100, 50_000, (i) => pair(first(1, 2 * i), first(1, 2 * i + 1)));
  });

  it('draws independent uniforms whose 53rd bit is random too', () => {
    const random = createRandom(1);
    expectEven(100, 200_000, () => pair(random.uniform(), random.uniform()));
    expectEven(16, 50_000, () => (random.uniform() * 2 ** 53) % 16);
  });

  it('draws normals with the right body and the right tails', () => {
    const random = createRandom(2);
    expectEven(500, 1_000_000, () => Math.floor(500 * normalTail(random.normal())));
    const draws = Float64Array.from({ length: 4_000_000 }, () => random.normal()).filter(
      (z) => Math.abs(z) > 3,
    );
    for (const x of [-4, -3.5, -3, 3, 3.5, 4]) {
      const expected = 4_000_000 * normalTail(Math.abs(x));
      expect(Math.abs(draws.filter((z) => z / x > 1).length - expected)).toBeLessThan(
        4 * Math.sqrt(expected),
      );
    }
  });

  it('draws integers evenly, however wide the range', () => {
    const random = createRandom(3);
    expectEven(7, 70_000, () => random.integer(7));
    expectEven(3, 30_000, () => Math.floor(random.integer(3 * 2 ** 51) / 2 ** 51));
    expect(random.integer(1)).toBe(0);
  });

  it('refuses seeds, streams and ranges that are not whole numbers', () => {
    for (const bad of [0.5, NaN, 2 ** 53]) {
      expect(() => createRandom(bad)).toThrow(RangeError);
      expect(() => createRandom(1, bad)).toThrow(RangeError);
      expect(() => createRandom(1).integer(bad)).toThrow(RangeError);
    }
    expect(() => createRandom(1).integer(0)).toThrow(RangeError);
  });
});
