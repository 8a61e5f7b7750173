import type { Features } from '@logvol/core/internal/process';
import { logSquare } from '../presample';

/**
 * y, ln σ², n y and n, in the order of `LAG_KINDS`. `shape.elnz2` is read at each pass, so that it can be iterated.
 * `signFactor` is 2 / d in the d-th power form. `given` is the user's y and ln σ² before the sample.
 */
export function logGarchFeatures(shape: { elnz2: number }, signFactor: number, given?: number): Features {
  return {
    log: true,
    at: () => [
      { name: 'logSquare', size: 'log', level: shape.elnz2, share: 1 },
      { name: 'logVariance' },
      { name: 'negativeLogSquare', size: 'log', rise: 0, level: shape.elnz2 / 2, share: 0.5 },
      { name: 'negative', size: 'one', rise: 0, fall: signFactor, level: signFactor / 2 },
    ],
    presample: ({ meanLogSquare, rootMeanSquare }) => [
      given ?? meanLogSquare,
      given ?? logSquare(rootMeanSquare),
      (given ?? meanLogSquare) / 2,
      signFactor / 2,
    ],
  };
}
