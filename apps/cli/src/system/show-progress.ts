import type { RunJobOptions } from '@logvol/toolkit';
import { tell } from './streams';

const clearLine = '\r\x1b[K';

/** Keeps one line of a terminal up to date during long work, and clears it at the end. */
export function showProgress(
  label = 'Reading',
): (progress: { readonly done: number; readonly total: number }) => void {
  let shown = '';
  return ({ done, total }) => {
    const text = done < total ? `${label}: ${Math.floor((100 * done) / total)}%` : '';
    if (text !== shown) tell(clearLine + (shown = text));
  };
}

/** Milliseconds before work is shown at all, and between updates. */
const QUIET = 1000;
const EVERY = 100;

/** The same for a fit or a forecast, once the command has run for a second. `end` clears the line. */
export function showWork(): Required<Pick<RunJobOptions, 'onWork'>> & { end(): void } {
  let [due, isShown] = [QUIET, false];
  return {
    onWork(work) {
      const now = performance.now();
      if (now < due) return;
      [due, isShown] = [now + EVERY, true];
      const text =
        work.stage === 'search'
          ? `Fitting: ${work.done} points tried`
          : `Simulating: ${Math.floor((100 * work.done) / work.total)}%`;
      tell(`${clearLine}${text}, ${Math.floor(now / 1000)} s`);
    },
    end: () => tell(isShown ? clearLine : ''),
  };
}
