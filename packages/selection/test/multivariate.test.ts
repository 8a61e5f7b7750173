import { createRandom } from '@logvol/distributions';
import { logGarch } from '@logvol/loggarch';
import { multivariate } from '@logvol/multivariate';
import { describe, expect, it } from 'vitest';
import { select } from '../src';

/** B's return and its size both move A, and nothing of A moves B. */
function oneWay(length: number): { A: Float64Array; B: Float64Array } {
  const random = createRandom(1);
  const [A, B] = [new Float64Array(length), new Float64Array(length)];
  let [a, b] = [1, 1];
  for (let t = 1; t < length; t++) {
    [a, b] = [
      Math.abs(a) ** 0.15 * Math.abs(b) ** 0.2 * random.normal(),
      Math.abs(b) ** 0.25 * random.normal(),
    ];
    A[t] = 0.4 * B[t - 1] + a;
    B[t] = 0.3 * B[t - 1] + b;
  }
  return { A, B };
}

const returns = oneWay(4000);
const margin = logGarch({ method: 'ols', ar: [1, 2], arch: 3 });
const general = multivariate({ margin, feedback: 'arch', crossAr: [1, 2] });

describe('select for several series', () => {
  it('finds which series moves which, and fits what it scored', async () => {
    const { equations, fit } = await select(general, returns, { level: 0.001 });
    expect(equations.A.mean.retained).toEqual(['mu', 'ar1[B]']);
    expect(equations.A.variance.retained).toEqual(['omega', 'alpha1', 'alpha1[B]']);
    expect(equations.B.mean.retained).toEqual(['mu', 'ar1']);
    expect(equations.B.variance.retained).toEqual(['omega', 'alpha1']);
    for (const [name, { mean, variance }] of Object.entries(equations)) {
      expect(Object.keys(fit.equations[name].params)).toEqual([...mean.retained, ...variance.retained]);
      expect(fit.equations[name].logLikelihood).toBeCloseTo(variance.endPoints[0].logLikelihood, 6);
    }
  });

  it('gives the same equations in either order', async () => {
    const [first, second] = [returns, { B: returns.B, A: returns.A }].map((series) =>
      select(general, series),
    );
    expect((await second).equations).toEqual((await first).equations);
  });

  it('keeps a term in the equations that have it', async () => {
    const { equations } = await select(general, returns, { keep: 'alpha3[A]' });
    expect([equations.A.variance.kept, equations.B.variance.kept]).toEqual([[], ['alpha3[A]']]);
    expect(equations.B.variance.retained).toContain('alpha3[A]');
  });

  it('without terms from each other, selects as for one series', async () => {
    const { equations } = await select(multivariate({ margin }), returns);
    const { mean, variance } = await select(margin, returns.A);
    expect(equations.A).toEqual({ mean, variance });
  });

  it('refuses full feedback', async () => {
    await expect(async () => select(multivariate({ feedback: 'full' }), returns)).rejects.toThrow(
      /`feedback` is full/,
    );
  });
});
