import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { assemble } from '../scripts/assemble';
import * as withSimd from '../src/internal';
import { BINARY } from '../src/simd/binary';
import { kernelsFor, machine } from '../src/simd/machine';

const wave = (length, k) => Float64Array.from({ length }, (_, t) => Math.sin(1 + k * k + t * (0.37 + k)));
const waves = (count, length, first = 0) => Array.from({ length: count }, (_, k) => wave(length, first + k));
const seeded = { seed: 15, numRuns: 40 };

// Later test files share these modules, so they are not loaded anew.
function withoutSimd() {
  vi.spyOn(machine(), 'kernels', 'get').mockReturnValue(null);
  return withSimd;
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

test('the binary kernels are those of their text', async () => {
  expect(BINARY).toBe(await assemble());
});

test('only borrowed columns go to the kernels, and none where WebAssembly is forbidden', async () => {
  const { withScratch, borrow } = withSimd;
  const seen = () =>
    withScratch(() =>
      [kernelsFor(borrow(100), borrow(100)), kernelsFor(borrow(100), wave(100, 0))].map(Boolean),
    );
  expect(seen()).toEqual([true, false]);
  withoutSimd();
  expect(seen()).toEqual([false, false]);

  vi.stubGlobal('WebAssembly', undefined);
  const forbidden = await import('../src/simd/machine?forbidden');
  const { kernels, heap } = forbidden.machine();
  expect([kernels, forbidden.kernelsFor(heap, heap)]).toEqual([null, null]);
  expect(heap).toHaveLength(machine().heap.length);
});

test('column arithmetic gives the same digits on borrowed columns as on any others, and writes nothing beyond them', () => {
  const { withScratch, borrow, setProduct, addProduct, addMultiple, setBySign, setCombination } = withSimd;
  const work = (make, length, skip) => {
    const [whole, a, b, c] = waves(4, length + skip + 1).map((values) => {
      const column = make(values.length);
      column.set(values);
      return column;
    });
    const out = whole.subarray(skip, skip + length);
    setCombination(out, 0.3, [1.1, -0.7, 2.3], [a, b, c]);
    addProduct(out, -0.9, a, c);
    addMultiple(out, 1.7, b);
    setProduct(out, out, a, 0.1);
    addMultiple(out, 1, setBySign(c, b.fill(0, 0, 1).fill(NaN, 2, 3), 1.3, -0.4));
    return Array.from(whole);
  };
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 300 }), fc.nat(3), (length, skip) => {
      const plain = work((size) => new Float64Array(size), length, skip);
      expect(withScratch(() => work(borrow, length, skip))).toEqual(plain);
    }),
    seeded,
  );
});

test('recursions equal their definition, with the same digits on borrowed columns, and the backward one is their transpose', () => {
  const { withScratch, borrow, carryColumns, carryBack, dot } = withSimd;
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 200 }), fc.integer({ min: 1, max: 6 }), (length, count) => {
      const [near, far] = waves(2, length + 2).map((column) => column.map((value) => 0.45 * value));
      const [pull, ...directs] = waves(count + 1, length, 2);
      const run = (make) => {
        const copy = (values) => {
          const column = make(values.length);
          column.set(values);
          return column;
        };
        const xs = directs.map(() => make(length));
        carryColumns(xs, directs.map(copy), { near: copy(near), far: copy(far), level: 0 });
        return xs.map((x) => x.slice());
      };
      const xs = run((size) => new Float64Array(size));
      expect(withScratch(() => run(borrow))).toEqual(xs);
      const adjoint = new Float64Array(length);
      carryBack(adjoint, pull, near.subarray(1), far.subarray(2));
      xs.forEach((x, a) => {
        const rests = x.map(
          (own, t) => own - directs[a][t] - near[t] * (x[t - 1] ?? 0) - far[t] * (x[t - 2] ?? 0),
        );
        expect(Math.max(...rests.map(Math.abs))).toBeLessThan(1e-14);
        expect(dot(pull, x)).toBeCloseTo(dot(adjoint, directs[a]), 11);
      });
    }),
    seeded,
  );
});

test('borrowed arrays do not overlap, even when the room is used up', () => {
  const { withScratch, borrow } = withSimd;
  withScratch(() => {
    const columns = Array.from({ length: 80 }, (_, k) => borrow(60_001).fill(k));
    expect(columns.map((column) => [column[0], column[60_000]])).toEqual(columns.map((_, k) => [k, k]));
  });
});

describe.each([
  ['with SIMD', () => withSimd],
  ['without it', withoutSimd],
])('sums of products %s', (_, load) => {
  const largestError = (sums, left, right, weights) =>
    left
      .flatMap((a) =>
        right.map((b) => a.reduce((sum, value, t) => sum + value * b[t] * (weights?.[t] ?? 1), 0)),
      )
      .reduce((largest, sum, i) => Math.max(largest, Math.abs(sum - sums[i])), 0);

  test('equal their definition', () => {
    const { crossProducts } = load();
    const count = fc.integer({ min: 1, max: 8 });
    fc.assert(
      fc.property(
        fc.nat(2200),
        count,
        count,
        fc.boolean(),
        fc.boolean(),
        (length, m, n, isSquare, isWeighted) => {
          const left = waves(m, length);
          const right = isSquare ? left : waves(n, length, 10);
          const weights = isWeighted ? wave(length, 20) : undefined;
          expect(largestError(crossProducts(left, right, weights), left, right, weights)).toBeLessThan(1e-10);
        },
      ),
      seeded,
    );
  });

  test('have the same digits wherever their columns lie', () => {
    const { crossProducts, withScratch, borrow } = load();
    const borrowed = (values) => borrow(values.length + 1).subarray(1);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 2200 }), fc.integer({ min: 1, max: 8 }), (length, count) => {
        const [weights, ...columns] = waves(count + 1, length);
        const moved = withScratch(() => {
          const [own, ...some] = [weights, ...columns].map((values, k) => {
            const copy = k % 3 === 2 ? new Float64Array(length) : borrowed(values);
            copy.set(values);
            return copy;
          });
          return crossProducts(some, some, own);
        });
        expect(moved).toEqual(crossProducts(columns, columns, weights));
      }),
      seeded,
    );
  });

  test('take more columns than are staged at once, after columns that held NaN', () => {
    const { crossProducts } = load();
    const spoilt = waves(70, 80).map((column) => column.fill(NaN));
    crossProducts(spoilt, spoilt);
    const [left, right] = [waves(125, 71), waves(62, 71, 200)];
    expect(largestError(crossProducts(left, right), left, right)).toBeLessThan(1e-12);
    expect(largestError(crossProducts(left, left), left, left)).toBeLessThan(1e-12);
  });
});
