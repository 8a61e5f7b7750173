import type { Fit } from '../contracts';
import { JUMP_SIGMAS } from './memory';
import { swaysSigma, TINY_SHOCK } from './shocks';
import { isStale } from './stale-prices';
import { JUMP } from './suspect-values';
import { MEDIAN_SIZE } from './update-warnings';

/**
 * Tells quickly that one new return, with its z and the zeros in a row that it ends, earns no warning from
 * `warningsAfter` and is no jump to remember. It may say no to a return that earns none.
 */
export function ordinaryTest(fit: Fit): (value: number, z: number, zeroRun: number) => boolean {
  const largest = JUMP * MEDIAN_SIZE * fit.state.constants.rootMeanSquare;
  const { zeros, observations } = fit.data;
  const { params, persistence, constants } = fit;
  const process = { params, persistence, constants };
  const isHalt = (run: number): boolean => {
    const inSample = Math.min(run, zeros);
    return isStale(run, (zeros - inSample) / (observations - inSample), true);
  };
  return (value, z, zeroRun) =>
    Math.abs(value) < largest &&
    !(Math.abs(z) > 0.999 * JUMP_SIGMAS) &&
    !(zeroRun > 0 && isHalt(zeroRun)) &&
    !(Math.abs(z) < TINY_SHOCK && swaysSigma(process, { z: Float64Array.of(z) }));
}
