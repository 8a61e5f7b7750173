import { garch } from '@logvol/arch-mle';
import { ewma, historical } from '@logvol/forecast';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { portfolioRisk } from '../src';
import { pricesOf } from './books';

const prices = pricesOf(300, 0.04);
const position = fc.record(
  {
    name: fc.constantFrom('A', 'B', 'C', '1/FX'),
    quantity: fc.integer({ min: -5000, max: 5000 }),
    fx: fc.constant('1/FX'),
    group: fc.constantFrom('x', 'y'),
  },
  { requiredKeys: ['name', 'quantity'], noNullPrototype: true },
);
const books = fc.array(position, { minLength: 1, maxLength: 5 });
const runs = { numRuns: 8, seed: 17 };

const flat = ({ valueAtRisk, expectedShortfall }) => [valueAtRisk, expectedShortfall].flatMap(Object.values);
const totals = ({ horizons, stress }) => [...Object.values(horizons), stress].flatMap(flat);
const sum = (parts) => parts.map(flat).reduce((a, b) => a.map((value, i) => value + b[i]));
const near = (found, wanted, scale) =>
  found.forEach((value, i) => expect(Math.abs(value - wanted[i])).toBeLessThanOrEqual(1e-12 * scale));

describe.each([
  ['historical', historical(), [1, 10]],
  ['ewma', ewma(), [1, 10]],
  ['filtered', garch(), [1, 3]],
  ['filtered paths', garch(), [3]],
])('%s', (_, model, horizons) => {
  const riskOf = (positions, own = prices) =>
    portfolioRisk(model, { positions, prices: own }, { horizons, simulations: 500 });

  it('has contributions that add up, by position and by group', () =>
    fc.assert(
      fc.asyncProperty(books, async (positions) => {
        const risk = await riskOf(positions);
        const total = flat(risk.horizons[horizons[0]]);
        near(sum(Object.values(risk.positions)), total, risk.grossValue);
        if (positions.some(({ group }) => group))
          near(sum(Object.values(risk.groups)), total, risk.grossValue);
      }),
      runs,
    ));

  it('scales with the positions', () =>
    fc.assert(
      fc.asyncProperty(books, fc.double({ min: 1e-3, max: 1e3, noNaN: true }), async (positions, factor) => {
        const one = await riskOf(positions);
        const scaled = await riskOf(positions.map((line) => ({ ...line, quantity: factor * line.quantity })));
        const all = (risk) => [...totals(risk), ...Object.values(risk.positions).flatMap(flat)];
        near(
          all(scaled),
          all(one).map((value) => factor * value),
          scaled.grossValue,
        );
      }),
      runs,
    ));

  it('cancels a position against its opposite', () =>
    fc.assert(
      fc.asyncProperty(books, position, async (positions, extra) => {
        const pair = [
          { ...extra, group: 'long' },
          { ...extra, quantity: -extra.quantity, group: 'short' },
        ];
        expect(totals(await riskOf(pair)).filter((value) => value !== 0)).toEqual([]);
        // The pair's series still vote on the dates.
        const [hedged, plain] = [
          await riskOf([...positions, ...pair]),
          await riskOf([...positions, { ...extra, quantity: 0 }]),
        ];
        near(totals(hedged), totals(plain), hedged.grossValue);
      }),
      runs,
    ));

  it('does not depend on the order of the positions or of the series', () =>
    fc.assert(
      fc.asyncProperty(
        books.chain((lines) =>
          fc.tuple(fc.constant(lines), fc.shuffledSubarray(lines, { minLength: lines.length })),
        ),
        fc.shuffledSubarray(Object.entries(prices), { minLength: 4 }),
        async ([positions, shuffled], series) => {
          const text = ({ state, ...risk }) => JSON.stringify(risk);
          expect(text(await riskOf(shuffled, Object.fromEntries(series)))).toBe(
            text(await riskOf(positions)),
          );
        },
      ),
      runs,
    ));
});
