import type { Process, State, Stepper } from '@logvol/core';
import type { Lanes } from '@logvol/core/internal/process';
import { createRandom } from '@logvol/distributions';
import { lanesOf } from '@logvol/forecast/internal';

/** For each step ahead, the date that each path draws. All margins take the same. */
export type DrawnDates = readonly Int32Array[];

/** Each step draws every date equally often, as far as the paths go, and has a stream of its own. */
export function drawDates(count: number, steps: number, paths: number, seed: number): DrawnDates {
  return Array.from({ length: steps }, (_, step) => {
    const random = createRandom(seed, step);
    const deck = new Int32Array(Math.ceil(paths / count) * count).map((_, i) => i % count);
    const shuffle = (from: number, to: number): void => {
      for (let i = to - 1; i > from; i--) {
        const j = from + random.integer(i - from + 1);
        [deck[i], deck[j]] = [deck[j], deck[i]];
      }
    };
    shuffle(deck.length - count, deck.length);
    shuffle(0, paths);
    return deck.subarray(0, paths);
  });
}

/**
 * The same for a sample that grows from night to night: a new date takes over its share of the draws, and the rest
 * stay, so the figures move with the market and not with the seed. From date j, a draw next moves to ⌊(j + 1) / u⌋
 * (Lamping and Veach 2014).
 */
export function steadyDates(count: number, steps: number, paths: number, seed: number): DrawnDates {
  return Array.from({ length: steps }, (_, step) => {
    const random = createRandom(seed, step);
    const [dates, next] = [new Int32Array(paths), new Float64Array(paths)];
    for (let isMoving = true; isMoving;) {
      isMoving = false;
      for (let path = 0; path < paths; path++) {
        // Every path takes a number in every round, so that none depends on where another ends.
        const u = random.uniform();
        if (next[path] >= count) continue;
        dates[path] = next[path];
        next[path] = Math.floor((next[path] + 1) / u);
        isMoving = true;
      }
    }
    return dates;
  });
}

/** Where the sums of log returns go: for each step, the returns of the horizon that ends there, if one does. */
type Ends = readonly (Float32Array | undefined)[];

function walk(stepper: Stepper, z: Float64Array, drawn: DrawnDates, ends: Ends): void {
  const origin = new Float64Array(stepper.size);
  stepper.save(0, origin, 0);
  for (let path = 0; path < drawn[0].length; path++) {
    stepper.load(0, origin, 0);
    let sum = 0;
    for (let step = 0; step < ends.length; step++) {
      stepper.predict(step);
      sum += stepper.advance(step, z[drawn[step][path]]);
      const end = ends[step];
      if (end !== undefined) end[path] = Math.expm1(sum / 100);
    }
  }
}

/** Without lanes the shocks are the returns. */
function abreast(lanes: Lanes | null, z: Float64Array, drawn: DrawnDates, ends: Ends): void {
  const paths = drawn[0].length;
  const [mean, sigma, value, sums] = [0, 1, 2, 3].map(() => new Float64Array(paths));
  for (let step = 0; step < ends.length; step++) {
    const [dates, end] = [drawn[step], ends[step]];
    for (let path = 0; path < paths; path++) value[path] = z[dates[path]];
    lanes?.(step, mean, sigma, value);
    for (let path = 0; path < paths; path++) sums[path] += value[path];
    if (end) for (let path = 0; path < paths; path++) end[path] = Math.expm1(sums[path] / 100);
  }
}

/**
 * For each of the rising horizons, the simple return of each path, on which σ answers to the z of the drawn dates.
 * Without a process, z holds the percent log returns themselves. Single precision is far finer than the sampling error.
 */
export function pathReturns(
  origin: { readonly process: Process; readonly state: State } | null,
  z: Float64Array,
  drawn: DrawnDates,
  horizons: readonly number[],
): Float32Array[] {
  if (horizons.length === 0) return [];
  const [paths, length] = [drawn[0].length, horizons[horizons.length - 1]];
  const returns = horizons.map(() => new Float32Array(paths));
  const ends = Array.from({ length }, (_, step): Ends[number] => returns[horizons.indexOf(step + 1)]);
  const stepper = origin?.process.stepper({ state: origin.state, length });
  const lanes = lanesOf(stepper, paths);
  if (stepper && !lanes) walk(stepper, z, drawn, ends);
  else abreast(lanes, z, drawn, ends);
  return returns;
}
