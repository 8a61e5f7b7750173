import type { Features } from '@logvol/core/internal/process';

/**
 * The features ε² and σ², and for GJR also n ε², with n = 1 where ε < 0. A missing row takes their expectations:
 * `square` σ², and E[z² n] σ². Before the sample ε² is its mean, σ² that mean over `square`, and n is ½.
 */
export function squareFeatures(asymmetric: boolean, square: number, missing: boolean): Features {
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
