import { describe, expect, it } from 'vitest';
import { limitSpreads } from '../src/studies/arch-notes/interior';

describe('the limit of the ARCH(1) estimator', () => {
  it.each([
    { shocks: 'normal', kappa: 2 },
    { shocks: 'Laplace', kappa: 5 },
  ] as const)('has the variances 1 + κ and 1 without ARCH, under $shocks shocks', ({ shocks, kappa }) => {
    const [omega, alpha1] = limitSpreads({ alpha1: 0, shocks }, 400_000);
    expect(omega / Math.sqrt(1 + kappa)).toBeCloseTo(1, 1);
    expect(alpha1).toBeCloseTo(1, 1);
  });
});
