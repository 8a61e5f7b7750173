import { normal, studentT } from '@logvol/toolkit';
import { describe, expect, it } from 'vitest';
import { verdictOf } from '../src/frame/verdict';
import { slopeLimits, zeta } from '../src/studies/log-garch-x/asymptotics';
import { correlationOf } from '../src/studies/log-garch-x/correlation-of';
import { table1 } from '../src/studies/log-garch-x/table-1';

describe('Sucarrat, Grønneberg and Escribano (2013)', () => {
  it('gives all of Table 1 to the printed digit', () => {
    const figures = table1.run().tables.flatMap((table) => table.figures);
    expect(figures).toHaveLength(200);
    expect(figures.filter((figure) => verdictOf(figure) !== 'agrees')).toEqual([]);
  });

  it.each([
    [0.3, 0.1, 0.032, 0.101, -0.398],
    [0.1, 0.8, 0.022, 0.053, -0.778],
    [0.05, 0.94, 0.012, 0.015, -0.923],
  ])(
    'gives the printed asymptotic errors at alpha1 = %d, beta1 = %d',
    (alpha, beta, sdAlpha, sdBeta, correlation) => {
      const limits = slopeLimits(alpha, beta);
      expect(limits.alpha / Math.sqrt(1000)).toBeCloseTo(sdAlpha, 3);
      expect(limits.beta / Math.sqrt(1000)).toBeCloseTo(sdBeta, 3);
      expect(limits.correlation).toBeCloseTo(correlation, 3);
    },
  );

  it('gives ζ² = π²/2 − 2 for normal shocks, and π² − 16/9 for t(5)', () => {
    expect(zeta(normal.at({})) ** 2).toBeCloseTo(Math.PI ** 2 / 2 - 2, 7);
    // Var z² = 8, Var ln z² = ψ′(1/2) + ψ′(5/2) = π² − 40/9, and their covariance is ψ(5/2) − ψ(1/2) = 8/3.
    expect(zeta(studentT.at({ nu: 5 })) ** 2).toBeCloseTo(Math.PI ** 2 - 16 / 9, 7);
  });

  it('gives an exact correlation no error, and a zero one the error 1/√n', () => {
    expect(correlationOf([1, 2, 4], [-2, -4, -8], Infinity).ours).toBeCloseTo(-1, 12);
    expect(correlationOf([1, 2, 4], [-2, -4, -8], Infinity).standardError).toBeCloseTo(0, 12);
    expect(correlationOf([1, 1, -1, -1], [1, -1, 1, -1], Infinity)).toEqual({ ours: 0, standardError: 0.5 });
  });
});
