import { defineModel } from 'logvol';

/** σ²(t) = omega + alpha1 (ε(t−1) − gamma1 s)² + beta1 σ²(t−1), where s is σ(t−1) or 1. */
export const shiftedGarch = defineModel({
  id: 'shifted-garch',
  version: 1,
  description: 'GARCH whose news impact curve has its least value away from zero',
  options: {
    shift: {
      type: 'choice',
      label: 'Shift',
      help: 'the unit of the shift gamma1',
      choices: { sigma: 'The last volatility', constant: 'That of the returns' },
      default: 'sigma',
    },
  },
  equation({ shift }) {
    const scales = shift === 'sigma';
    return {
      name: scales ? 'NAGARCH(1,1)' : 'AGARCH(1,1)',
      parameters: [
        { name: 'omega', start: ({ variance }) => 0.05 * variance, lower: 0 },
        { name: 'alpha1', start: 0.05, lower: 0 },
        { name: 'gamma1', start: ({ variance }) => (scales ? 0.3 : 0.3 * Math.sqrt(variance)) },
        { name: 'beta1', start: 0.85, lower: 0, upper: 0.9999 },
      ],
      step({ omega, alpha1, gamma1, beta1 }, past) {
        const variance = past.variance(1);
        const news = past.residual(1) - gamma1 * (scales ? Math.sqrt(variance) : 1);
        return omega + alpha1 * news ** 2 + beta1 * variance;
      },
      persistence: ({ alpha1, gamma1, beta1 }) => alpha1 * (scales ? 1 + gamma1 ** 2 : 1) + beta1,
    };
  },
});
