import { createRandom } from '@logvol/distributions';
import { checkCount, directOptions, knownOptions } from './check-options';
import type { DirectSearchOptions, Optimizer } from './contracts';
import { directSearch } from './direct-search';

export interface RandomSearchOptions extends DirectSearchOptions {
  /** The same seed gives the same search; 1 by default. */
  seed?: number;
  /** Points a round; by default 50 for each coordinate that is not fixed. */
  draws?: number;
}

/** The share of a box's width that draws may overshoot on each side, so that some land exactly on a bound. */
const OVERSHOOT = 0.1;

/** Tries uniform draws from a box, then from smaller boxes around the best. */
export function randomSearch(given: RandomSearchOptions = {}): Optimizer {
  const {
    seed = 1,
    draws,
    ...options
  } = knownOptions('randomSearch', given, ['seed', 'draws', ...directOptions]);
  if (!Number.isSafeInteger(seed)) throw new RangeError(`seed must be a safe integer, not ${seed}.`);
  checkCount('draws', draws, 1);
  return directSearch('random', options, () => {
    const random = createRandom(seed);
    return function* ({ lower, upper, free }) {
      for (let draw = 0; draw < (draws ?? 50 * free.length); draw++) {
        yield lower.map(
          (low, i) => low + (upper[i] - low) * ((1 + 2 * OVERSHOOT) * random.uniform() - OVERSHOOT),
        );
      }
    };
  });
}
