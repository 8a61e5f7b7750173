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
