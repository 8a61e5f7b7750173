import type { Features } from '@logvol/core/internal/process';
import { logSquare } from '../presample';

/**
 * y, ln σ², n y and n, in the order of `LAG_KINDS`: the tuned twin of the model's recursion, for fixed shocks.
 * `shape.elnz2` is read at each pass, so that it can be iterated. `signFactor` is 2 / d in the d-th power form.
 */
export function logGarchFeatures(
  shocks: Float64Array,
  shape: { elnz2: number },
  signFactor: number,
): Features {
  const logs = shocks.map((shock) => (shock === 0 ? 0 : logSquare(shock)));
  const falls = shocks.map((shock) => (Number.isNaN(shock) ? 0.5 : shock < 0 ? 1 : 0));
  return {
    log: true,
    names: ['logSquare', 'logVariance', 'negativeLogSquare', 'negative'],
    presample: ({ meanLogSquare, rootMeanSquare }) => [
      meanLogSquare,
      logSquare(rootMeanSquare),
      meanLogSquare / 2,
      signFactor / 2,
    ],
    bind({ state, hasMissing, slot }) {
      const [y, past, slope, sign] = [0, 1, 2, 3].map((feature) => slot(feature, 'value'));
      const pastByState = slot(1, 'byState');
      const [yByState, slopeByState] = hasMissing ? [slot(0, 'byState'), slot(2, 'byState')] : [];
      const lead = state.length - shocks.length;
      const { elnz2 } = shape;
      return (t) => {
        past[t] = state[t];
        pastByState[t] = 1;
        y[t] = logs[t - lead];
        if (y[t] !== y[t] && yByState !== undefined && slopeByState !== undefined) {
          y[t] = state[t] + elnz2;
          yByState[t] = 1;
          slopeByState[t] = 0.5;
        }
        slope[t] = falls[t - lead] * y[t];
        sign[t] = falls[t - lead] * signFactor;
      };
    },
  };
}
