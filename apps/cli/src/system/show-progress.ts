import { tell } from './streams';

const clearLine = '\r\x1b[K';

/** Keeps one line of a terminal up to date during a long read, and clears it at the end. */
export function showProgress(): (progress: { readonly done: number; readonly total: number }) => void {
  let shown = '';
  return ({ done, total }) => {
    const text = done < total ? `Reading: ${Math.floor((100 * done) / total)}%` : '';
    if (text !== shown) tell(clearLine + (shown = text));
  };
}
