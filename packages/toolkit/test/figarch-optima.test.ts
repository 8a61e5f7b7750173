import { readFileSync } from 'node:fs';
import { onRealData, shared, withoutShared } from '#testing';
import { describe, expect, it } from 'vitest';
import { figarch, readSeries } from '../src';

describe.skipIf(withoutShared)(onRealData('FIGARCH'), () => {
  it('keeps the optimum inside the bounds, and gives the start of a higher one on a bound', async () => {
    const { series } = await readSeries(readFileSync(shared('data/brent.csv')), {
      column: 'Price',
      to: '2019-12-31',
    });
    const fit = figarch().fit(series[0].returns);
    expect(fit.params.d).toBeCloseTo(0.548, 3);
    const { value: start } = fit.warnings
      .find(({ code }) => code === 'poor-fit')
      .parts.find((part) => part.option === 'start');
    const higher = figarch({ start }).fit(series[0].returns);
    expect(higher.logLikelihood - fit.logLikelihood).toBeCloseTo(4.87, 2);
    expect(higher.params.phi1).toBe(0);
  });
});
