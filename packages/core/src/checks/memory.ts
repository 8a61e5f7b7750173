import type { State } from '../contracts';
import { finalZeros } from './stale-prices';

/** A return of more standard deviations than this is a jump. */
export const JUMP_SIGMAS = 6;

/** What the checks of new observations need of those before. */
export interface Memory {
  /** The zero returns with which they ended. */
  readonly zeroRun: number;
  /** The last return, if it was a jump that the next may undo. */
  readonly lastJump: number | null;
}

export function memoryOf(state?: State): Memory {
  return { zeroRun: state?.history.zeroRun?.[0] ?? 0, lastJump: state?.history.lastJump?.[0] ?? null };
}

/** A history less what the checks remember. */
export function withoutMemory({ zeroRun, lastJump, ...history }: State['history']): State['history'] {
  return history;
}

/** The state after some returns with what the checks remember of them. After ordinary returns that is nothing. */
export function withMemory(state: State, returns: Float64Array, z: Float64Array, before?: State): State {
  const earlier = memoryOf(before);
  const zeroRun = finalZeros(returns, earlier.zeroRun);
  let last = returns.length - 1;
  while (last >= 0 && Number.isNaN(returns[last])) last--;
  const lastJump = last < 0 ? earlier.lastJump : Math.abs(z[last]) > JUMP_SIGMAS ? returns[last] : null;
  if (zeroRun === 0 && lastJump === null) return state;
  const memory = {
    ...(zeroRun > 0 && { zeroRun: [zeroRun] }),
    ...(lastJump !== null && { lastJump: [lastJump] }),
  };
  return { ...state, history: { ...state.history, ...memory } };
}
