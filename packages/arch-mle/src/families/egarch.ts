import type { Features } from '@logvol/core/internal';
import type { Family } from './family';

/** |z| − E|z|, z and ln σ². The first two are 0 on a missing row and before the sample. */
const features: Features = {
  log: true,
  names: ['size', 'z', 'logVariance'],
  moment: (density) => density.absoluteMoment(1),
  presample: ({ rootMeanSquare }) => [0, 0, 2 * Math.log(rootMeanSquare)],
  bind({ state, shock, slot }, meanSize) {
    const slots = ['value', 'byState', 'byState2', 'byShock'] as const;
    const [size, sizeByState, sizeByState2, sizeByShock] = slots.map((name) => slot(0, name));
    const [sign, signByState, signByState2, signByShock] = slots.map((name) => slot(1, name));
    const sizeByMoment = slot(0, 'byMoment');
    const [past, pastByState] = [slot(2, 'value'), slot(2, 'byState')];
    return (t) => {
      past[t] = state[t];
      pastByState[t] = 1;
      if (shock[t] !== shock[t]) {
        size[t] = sign[t] = 0;
        return;
      }
      const precision = Math.exp(-0.5 * state[t]);
      const z = shock[t] * precision;
      const absolute = Math.abs(z);
      size[t] = absolute - meanSize;
      sizeByState[t] = -0.5 * absolute;
      sizeByState2[t] = 0.25 * absolute;
      sizeByShock[t] = z === 0 ? 0 : absolute / shock[t];
      sizeByMoment[t] = -1;
      sign[t] = z;
      signByState[t] = -0.5 * z;
      signByState2[t] = 0.25 * z;
      signByShock[t] = precision;
    };
  },
};

/** ln σ²_t = omega + Σ alpha_i (|z_{t−i}| − E|z|) + Σ gamma_i z_{t−i} + Σ beta_j ln σ²_{t−j} (Nelson 1991) */
export const EGARCH: Family = {
  id: 'egarch',
  name: 'EGARCH',
  methods: ['ml'],
  stems: ['alpha', 'gamma', 'beta'],
  symbol: (stem, at) => (stem === 'beta' ? `ln σ²${at}` : stem === 'alpha' ? `(|z${at}| − E|z|)` : `z${at}`),
  features: () => features,
  expected: (stem) => (stem === 'beta' ? 1 : 0),
};
