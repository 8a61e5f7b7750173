import { expect, test } from 'vitest';
import { egarch, garch } from '../src';

const noise = garch({ arch: 0, garch: 0 }).withParams({ omega: 1 });

test('on noise, EGARCH is warned of exactly where its filter magnifies an error in the start', () => {
  const verdicts = [2, 3, 7, 11, 16].map((seed) => {
    const { returns } = noise.simulate({ length: 1000, seed });
    const fit = egarch().fit(returns, { standardErrors: false });
    const nudge = 1e-10;
    const rootMeanSquare = fit.state.constants.rootMeanSquare * (1 + nudge);
    const { sigma } = egarch()
      .withParams(fit.params, { ...fit.constants, rootMeanSquare })
      .filter(returns);
    const grows = Math.abs(sigma[999] / fit.sigma[999] - 1) > nudge;
    expect(fit.warnings.some(({ code }) => code === 'not-invertible')).toBe(grows);
    expect(
      egarch({ invertible: true })
        .fit(returns)
        .warnings.map(({ code }) => code),
    ).not.toContain('not-invertible');
    return grows;
  });
  expect(new Set(verdicts).size).toBe(2);
});
