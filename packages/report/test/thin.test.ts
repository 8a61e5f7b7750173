import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Chart, Layer } from '../src';
import { thinChart } from '../src/view/thin';

const chartOf = (layer: Partial<Layer>, scale: Chart['x']['scale'] = 'row'): Chart => ({
  kind: 'chart',
  id: 'test',
  title: 'Test',
  caption: '',
  size: 'full',
  x: { label: 'x', scale },
  y: { label: 'y' },
  layers: [{ name: 'a', mark: 'line', tone: 'data', x: [...(layer.y ?? []).keys()], y: [], ...layer }],
});
const thinned = (layer: Partial<Layer>, points: number, range?: [number, number]): Layer =>
  thinChart(chartOf(layer), points, range).layers[0];
const ends = (list) => {
  const present = list.filter((value) => value !== null);
  return [Math.min(...present), Math.max(...present)];
};
const wave = (length: number) => Array.from({ length }, (_, t) => Math.sin(t));

const value = fc.option(fc.integer({ min: -1e6, max: 1e6 }), { freq: 20 });
const rows = fc.array(fc.tuple(value, value), { maxLength: 600, size: 'max' });
const points = fc.integer({ min: 10, max: 200 });
const marks = fc.constantFrom('line', 'band', 'dots', 'bars', 'whiskers');

describe('thinChart', () => {
  it("keeps few enough of a layer's own points, in order, and its extremes among them", () => {
    fc.assert(
      fc.property(rows, points, marks, (pairs, most, mark) => {
        const y = Object.freeze(pairs.map(([first]) => first));
        const y2 = mark === 'line' || mark === 'dots' ? undefined : pairs.map(([, second]) => second);
        const layer = thinned({ mark, y, y2 }, most);
        expect(layer.x.length).toBeLessThanOrEqual(most);
        expect(layer.x).toEqual([...new Set(layer.x)].sort((a, b) => a - b));
        expect(layer.y).toEqual(layer.x.map((t) => y[t]));
        expect(ends(layer.y)).toEqual(ends(y));
        if (y2) expect([layer.y2, ends(layer.y2)]).toEqual([layer.x.map((t) => y2[t]), ends(y2)]);
      }),
      { seed: 1 },
    );
  });

  it('keeps every spike that stands apart, also when thinned twice', () => {
    const y = wave(50_000).map((v, t) => (t % 1000 === 500 ? (t % 2000 === 500 ? 5 : -5) : v));
    for (const mark of ['line', 'bars', 'dots'] as const) {
      const layer = thinChart(thinChart(chartOf({ mark, y }), 2000), 400).layers[0];
      expect(layer.y.filter((v) => Math.abs(v) === 5)).toHaveLength(50);
    }
  });

  it('breaks a line at each gap, however short, and nowhere else', () => {
    const gaps = fc.array(fc.tuple(fc.nat(2999), fc.integer({ min: 1, max: 200 })), { maxLength: 10 });
    const runs = ({ x, y }) => x.filter((_, i) => y[i] !== null && (y[i - 1] === null || y[i + 1] === null));
    fc.assert(
      fc.property(gaps, (spans) => {
        const y = wave(3000).map((v, t) =>
          spans.some(([at, length]) => t >= at && t < at + length) ? null : v,
        );
        expect(runs(thinned({ y }, 60))).toEqual(runs({ x: [...y.keys()], y }));
      }),
      { seed: 2 },
    );
  });

  it('keeps the widest gap among more than it can hold', () => {
    const y = wave(9000).map((v, t) => (t % 7 === 0 || (t > 8000 && t < 8100) ? null : v));
    const { x } = thinned({ y }, 100);
    expect(x.filter((t) => t >= 8000 && t <= 8100)).toEqual([8000, 8001, 8100]);
  });

  it('keeps a mark of a rug near each one that it drops', () => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(10_000), { maxLength: 500, size: 'max' }), points, (places, most) => {
        const x = places.toSorted((a, b) => a - b);
        const kept = thinned({ mark: 'rug', x, y: x.map(() => null) }, most).x;
        expect(kept.length).toBeLessThanOrEqual(most);
        expect(x.every((t) => kept.some((k) => Math.abs(k - t) <= 10_000 / (most - 5)))).toBe(true);
      }),
      { seed: 3 },
    );
  });

  it('keeps the stray dot inside a scatter', () => {
    const x = [...wave(20_000), 0];
    const y = [...x.slice(0, -1).map((_, t) => Math.cos(t)), 0];
    const layer = thinChart(chartOf({ mark: 'dots', x, y }, 'linear'), 300).layers[0];
    expect(layer.x.length).toBeLessThanOrEqual(300);
    expect([layer.x.at(-1), layer.y.at(-1)]).toEqual([0, 0]);
  });

  it('shows a range in full, with a line running on to the next point', () => {
    const y = wave(5000);
    expect(thinned({ y }, 100, [10, 13]).x).toEqual([9, 10, 11, 12, 13, 14]);
    expect(thinned({ mark: 'dots', y }, 100, [10, 13]).x).toEqual([10, 11, 12, 13]);
    expect(thinned({ mark: 'level', x: [null], y: [2] }, 100, [10, 13]).y).toEqual([2]);
  });
});
