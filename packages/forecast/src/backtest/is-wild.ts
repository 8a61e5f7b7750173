import type { Subject } from './subject';

const RECENT = 10;
/** How far σ must be from the size of the returns, and from every σ of the window, to be no forecast at all. */
const BELOW = 5;
const ABOVE = 10;

/** The least and the largest σ of a window's fit. */
export interface SigmaRange {
  readonly least: number;
  readonly most: number;
}

export function sigmaRange(sigma: Float64Array): SigmaRange {
  let [least, most] = [Infinity, 0];
  for (let t = 0; t < sigma.length; t++) {
    if (sigma[t] < least) least = sigma[t];
    if (sigma[t] > most) most = sigma[t];
  }
  return { least, most };
}

const ANY: SigmaRange = { least: Infinity, most: 0 };

/**
 * Whether the σ forecast for the index `row` has collapsed or exploded: it is far outside the window's range, and
 * the returns just before it give no reason for that. A calm that is real shows in the returns too.
 */
export function isWild({ sample, series }: Subject, row: number, sigma: number, range = ANY): boolean {
  const [isLow, isHigh] = [BELOW * sigma < range.least, sigma > ABOVE * range.most];
  if (!isLow && !isHigh) return false;
  let [larger, comparable] = [0, 0];
  for (let t = Math.max(0, row - RECENT); t < row; t++) {
    const size = series === 'levels' ? Math.sqrt(sample.returns[t]) : Math.abs(sample.returns[t]);
    if (size > BELOW * sigma) larger++;
    if (ABOVE * size > sigma) comparable++;
  }
  return (isLow && 3 * larger >= RECENT) || (isHigh && comparable === 0);
}
