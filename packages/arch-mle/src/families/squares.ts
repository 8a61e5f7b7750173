import type { Features } from '@logvol/core/internal';
import { gumbel } from '@logvol/distributions';
import type { Family, Stem } from './family';

/**
 * The features ε² and σ², and for GJR also n ε², with n = 1 where ε < 0. A missing row takes their expectations:
 * `square` σ², and E[z² n] σ². Before the sample ε² is its mean, σ² that mean over `square`, and n is ½.
 */
function squares(asymmetric: boolean, square: number, missing: boolean): Features {
  const variance = asymmetric ? 2 : 1;
  return {
    log: false,
    names: asymmetric ? ['square', 'negativeSquare', 'variance'] : ['square', 'variance'],
    moment: asymmetric && missing ? (density) => density.negativeShare() : undefined,
    presample({ rootMeanSquare }) {
      const mean = rootMeanSquare ** 2;
      return asymmetric ? [mean, mean / 2, mean] : [mean, mean / square];
    },
    bind({ state, shock, hasMissing, slot }, negativeShare) {
      const [all, allByShock] = [slot(0, 'value'), slot(0, 'byShock')];
      const [past, pastByState] = [slot(variance, 'value'), slot(variance, 'byState')];
      const [fall, fallByShock] = asymmetric ? [slot(1, 'value'), slot(1, 'byShock')] : [];
      const allByState = hasMissing ? slot(0, 'byState') : undefined;
      const [fallByState, fallByMoment] =
        hasMissing && asymmetric ? [slot(1, 'byState'), slot(1, 'byMoment')] : [];
      return (t) => {
        const e = shock[t];
        past[t] = state[t];
        pastByState[t] = 1;
        if (e === e) {
          all[t] = e * e;
          allByShock[t] = 2 * e;
          if (fall === undefined || fallByShock === undefined) return;
          // Twice the negative part, without a branch on a sign that cannot be predicted.
          const down = e - Math.abs(e);
          fall[t] = 0.25 * down * down;
          fallByShock[t] = down;
        } else if (allByState !== undefined) {
          all[t] = square * state[t];
          allByState[t] = square;
          if (fall === undefined || fallByState === undefined || fallByMoment === undefined) return;
          fall[t] = negativeShare * state[t];
          fallByState[t] = negativeShare;
          fallByMoment[t] = state[t];
        }
      };
    },
  };
}

const symbolIn =
  (shock: string) =>
  (stem: Stem, at: string): string =>
    stem === 'beta' ? `σ²${at}` : stem === 'alpha' ? `${shock}²${at}` : `1{ε${at} < 0} ε²${at}`;

/** σ²_t = omega + Σ alpha_i ε²_{t−i} + Σ beta_j σ²_{t−j} (Engle 1982; Bollerslev 1986) */
export const GARCH: Family = {
  id: 'garch',
  name: 'GARCH',
  methods: ['ml', 'ols'],
  stems: ['alpha', 'beta'],
  symbol: symbolIn('ε'),
  features: (missing) => squares(false, 1, missing),
  expected: () => 1,
};

/** GARCH plus Σ gamma_i n_{t−i} ε²_{t−i} (Glosten, Jagannathan and Runkle 1993) */
export const GJR: Family = {
  id: 'gjr',
  name: 'GJR',
  methods: ['ml'],
  stems: ['alpha', 'gamma', 'beta'],
  symbol: symbolIn('ε'),
  features: (missing) => squares(true, 1, missing),
  expected: (stem, density) => (stem === 'gamma' ? density.negativeShare() : 1),
};

/** The mean of a Gumbel variable with variance 1 and mode 0: Euler's constant times √6 / π. */
const GUMBEL_MEAN = (0.5772156649015329 * Math.sqrt(6)) / Math.PI;

/** A = E(X² | past) / σ² */
export const GUMBEL_SQUARE = 1 + GUMBEL_MEAN ** 2;

/** GARCH in the raw X, which is Gumbel with mode 0 and variance σ² (Mohammadpour and Ziaeenejad) */
export const GUMBEL_GARCH: Family = {
  id: 'gumbel-garch',
  name: 'Gumbel GARCH',
  methods: ['ml', 'yule-walker'],
  stems: ['alpha', 'beta'],
  symbol: symbolIn('X'),
  features: (missing) => squares(false, GUMBEL_SQUARE, missing),
  expected: (stem) => (stem === 'alpha' ? GUMBEL_SQUARE : 1),
  density: gumbel,
  shift: GUMBEL_MEAN,
};
