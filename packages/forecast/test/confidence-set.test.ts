import { createRandom } from '@logvol/distributions';
import { describe, expect, it } from 'vitest';
import { confidencePValues } from '../src/compare/confidence-set';
import { dieboldMariano } from '../src/compare/diebold-mariano';

/** Losses around these means, with a large part in common and an AR(1) part of their own. */
function lossesOf(random, means, rows, phi = 0.2) {
  const common = new Float64Array(rows).map(() => 5 * random.normal());
  return means.map((mean) => {
    let own = 0;
    return common.map((value) => mean + value + (own = phi * own + random.normal()));
  });
}

const share = (trials, holds) => trials.filter(holds).length / trials.length;

describe('the model confidence set', () => {
  it('holds all of the best models about nine times in ten, and drops a clearly worse one', () => {
    const random = createRandom(1);
    const trials = Array.from({ length: 150 }, () =>
      confidencePValues(lossesOf(random, [0, 0, 0, 0.5], 250)).map((p) => p >= 0.1),
    );
    const coverage = share(trials, (kept) => kept.slice(0, 3).every(Boolean));
    expect(coverage).toBeGreaterThan(0.82);
    expect(coverage).toBeLessThan(0.96);
    expect(share(trials, (kept) => !kept[3])).toBeGreaterThan(0.95);
  });

  it('is the Diebold-Mariano test for two models', () => {
    const losses = lossesOf(createRandom(2), [0, 0.03], 4000, 0);
    const pValues = confidencePValues(losses);
    const best = pValues.indexOf(1);
    const { pValue } = dieboldMariano(losses, best)[1 - best];
    expect(pValue).toBeGreaterThan(0.01);
    expect(Math.abs(pValues[1 - best] - pValue)).toBeLessThan(0.03);
  });

  it('treats equal models alike, and drops one that is worse on every row', () => {
    const [a, b] = lossesOf(createRandom(3), [0, 0.3], 100);
    const pValues = confidencePValues([a, b, a, b, a.map((loss) => loss + 0.01)]);
    expect([pValues[0], pValues[2], pValues[3]]).toEqual([1, 1, pValues[1]]);
    expect(pValues[4]).toBeLessThan(0.001);
  });
});
