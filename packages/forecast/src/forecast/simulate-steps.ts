import { LogvolError, type Stepper } from '@logvol/core';
import { createRandom, type Random } from '@logvol/distributions';
import type { Law } from '../shocks/law';

/** One row ahead, with one element a path. The arrays are used again for later rows. */
export interface Draws {
  readonly mean: Float64Array;
  readonly sigma: Float64Array;
  readonly value: Float64Array;
}

interface Plan {
  readonly horizon: number;
  readonly simulations: number;
  readonly seed: number;
}

const MOST_REMEMBERED = 50_000_000;

function runPath(
  stepper: Stepper,
  law: Law,
  start: number,
  path: number,
  rows: Draws[],
  streams: Random[],
): void {
  for (let i = 0; i < streams.length; i++) {
    stepper.predict(start + i);
    rows[i].mean[path] = stepper.mean;
    rows[i].sigma[path] = stepper.sigma;
    rows[i].value[path] = stepper.advance(start + i, law.sample(streams[i]));
  }
}

/**
 * Yields the rows ahead in turn. All paths run through one block of rows before any starts the next, so memory does
 * not grow with the horizon. Each row has its own stream of draws, so the block's size changes no number.
 */
export function* simulateSteps(
  stepper: Stepper,
  law: Law,
  { horizon, simulations, seed }: Plan,
  block = Math.min(horizon, 16, Math.ceil(2 ** 19 / simulations)),
): Generator<Draws> {
  const { size } = stepper;
  const remembered = horizon > block ? simulations * size : 0;
  if (remembered > MOST_REMEMBERED) {
    const message = `Each path of this model remembers ${size} numbers, which is too many for ${simulations} paths. Give --simulations ${Math.floor(MOST_REMEMBERED / size)} or fewer.`;
    throw new LogvolError('too-large', message, { option: 'simulations' });
  }
  const store = new Float64Array(remembered);
  const column = (): Float64Array => new Float64Array(simulations);
  const rows = Array.from({ length: block }, () => ({ mean: column(), sigma: column(), value: column() }));
  const origin = new Float64Array(size);
  stepper.save(0, origin, 0);

  for (let start = 0; start < horizon; start += block) {
    const end = Math.min(horizon, start + block);
    const streams = Array.from({ length: end - start }, (_, i) => createRandom(seed, start + i));
    for (let path = 0; path < simulations; path++) {
      if (start === 0) stepper.load(0, origin, 0);
      else stepper.load(start, store, path * size);
      runPath(stepper, law, start, path, rows, streams);
      if (end < horizon) stepper.save(end, store, path * size);
    }
    yield* rows.slice(0, end - start);
  }
}
