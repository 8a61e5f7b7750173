import { garch } from '@logvol/arch-mle';
import { historical } from '@logvol/forecast';
import { describe, expect, it } from 'vitest';
import { portfolioRisk } from '../src';
import { steadyDates } from '../src/margins/paths';
import { cut, each, few, positions, pricesOf, seriesOf } from './books';

const prices = { ...pricesOf(), D: seriesOf(8) };
const earlier = each(prices, (series) => cut(series, 0, 395));
const one = (figures) => figures.valueAtRisk[0.01];

it('a new date takes its share of the draws, and leaves the rest', () => {
  const [[before], [after]] = [9, 10].map((count) => steadyDates(count, 1, 20_000, 1));
  expect(after.every((date, path) => date === 9 || date === before[path])).toBe(true);
  // The counts have a standard deviation of 42.
  for (let date = 0; date < 10; date++)
    expect(Math.abs(after.filter((drawn) => drawn === date).length - 2000)).toBeLessThan(150);
});

describe.each([garch(), historical()])('the next night, by $id', (model) => {
  const first = portfolioRisk(model, { positions, prices: earlier }, few);
  const next = async (own, later = prices, options = {}) =>
    portfolioRisk(model, { positions: own, prices: later }, { state: (await first).state, ...options });

  it('gives the same figures on the same book', async () => {
    const [before, again] = [await first, await next(positions, earlier)];
    expect(again.horizons[10].valueAtRisk[0.01]).toBeCloseTo(before.horizons[10].valueAtRisk[0.01], 2);
    expect(one(again.change.total)).toBeCloseTo(0, 8);
  });

  it('lays all of the change to the markets if nothing was traded, and keeps the estimates', async () => {
    const { change, state } = await next(positions);
    expect([one(change.positions), change.fitted]).toEqual([0, []]);
    expect(one(change.markets)).toBe(one(change.total));
    expect(Math.abs(one(change.total))).toBeGreaterThan(1);
    expect(state.margins).toEqual((await first).state.margins);
  });

  it('measures new quantities in the earlier market', async () => {
    const traded = positions.with(0, { ...positions[0], quantity: 3000 });
    const [{ change }, then] = [
      await next(traded),
      await portfolioRisk(model, { positions: traded, prices: earlier }, few),
    ];
    expect(one(change.positions)).toBeCloseTo(one(then.horizons[1]) - one((await first).horizons[1]), 6);
  });

  it('fits a new name, and needs no prices of a closed one', async () => {
    const { C, ...others } = prices;
    const { change, horizons } = await next(positions.with(2, { name: 'D', quantity: 500 }), others);
    expect([change.opened, change.closed, change.fitted]).toEqual([
      ['D'],
      ['C'],
      model.id === 'garch' ? ['D'] : [],
    ]);
    expect(one(change.before) + one(change.positions) + one(change.markets)).toBeCloseTo(one(horizons[1]), 8);
  });

  it('needs only the latest prices, even after a split', async () => {
    const [whole, latest] = [await next(positions), each(prices, (series) => cut(series, 390))];
    expect((await next(positions, latest)).horizons).toEqual(whole.horizons);
    const split = await next(positions, {
      ...latest,
      C: { ...latest.C, values: latest.C.values.map((price) => price / 4) },
    });
    expect(one(split.horizons[1])).toBeCloseTo(one(whole.horizons[1]), 8);
    expect(split.warnings.map(({ code }) => code)).toEqual(['unclear-overlap']);
  });

  it('takes a split for no trade', async () => {
    const halved = { ...prices.A, values: prices.A.values.map((price) => price / 2) };
    const { change } = await next(positions.with(0, { ...positions[0], quantity: 2000 }), {
      ...prices,
      A: halved,
    });
    expect(one(change.positions)).toBeCloseTo(0, 6);
  });

  it('works the earlier figures out again at a new level', async () => {
    const { change } = await next(positions, prices, { levels: [0.05] });
    const then = await portfolioRisk(
      model,
      { positions, prices: earlier },
      { levels: [0.05], horizons: [1] },
    );
    expect(change.before.valueAtRisk[0.05]).toBeCloseTo(then.horizons[1].valueAtRisk[0.05], 8);
  });

  it('warns of a wrong last price', async () => {
    const typo = { ...prices.C, values: prices.C.values.with(399, prices.C.values[399] / 10) };
    const { warnings } = await next(positions, { ...prices, C: typo }, { horizons: [1] });
    expect(warnings.find(({ code }) => code === 'suspect-values').message).toContain('Position "C"');
  });

  it('refuses earlier prices, and another method', async () => {
    await expect(
      next(
        positions,
        each(prices, (series) => cut(series, 0, 390)),
      ),
    ).rejects.toMatchObject({ code: 'misaligned' });
    await expect(next(positions, prices, { seed: 2 })).rejects.toMatchObject({ option: 'seed' });
  });
});
