import type { Path, Process } from '../contracts';
import { inStretches } from '../data/stretches';

/** The standardised residuals at both extremes. */
export interface Extremes {
  /** The row of the largest z², that z², and the sum of the others. */
  readonly row: number;
  readonly largest: number;
  readonly others: number;
  /** The row of the smallest |z| other than 0; -1 without one. */
  readonly smallest: number;
}

/** Carries `found` on over some rows. It holds the members of `Extremes` in their order, and then the smallest |z|. */
function scan(z: Float64Array, found: Float64Array, from: number, to: number): void {
  let largest = found[1], others = found[2], least = found[4]; // prettier-ignore
  for (let t = from; t < to; t++) {
    const size = Math.abs(z[t]);
    const square = size * size;
    if (square > largest) {
      others += largest;
      found[1] = largest = square;
      found[0] = t;
    } else if (square === square) others += square;
    if (size < least && size > 0) {
      found[4] = least = size;
      found[3] = t;
    }
  }
  found[2] = others;
}

export function extremesOf(z: Float64Array): Extremes {
  const found = Float64Array.of(0, 0, 0, -1, Infinity);
  inStretches(z.length, (from, to) => scan(z, found, from, to));
  return { row: found[0], largest: found[1], others: found[2], smallest: found[3] };
}

/** A near-zero shock whose logarithm sways a log model. */
export type TinyShock = { readonly row: number } & (
  | { readonly sways: 'estimates' }
  /** The next σ is `factor` times what it would be after a usual shock. */
  | { readonly sways: 'sigma'; readonly factor: number }
);

/** Var ln z² of a normal z. */
const LOG_SQUARE_VARIANCE = Math.PI ** 2 / 2;

/** How far ln z² lies below its mean, E ln z². Only an equation in ln ε² has that constant; NaN for any other. */
const depthOf = ({ constants }: Pick<Process, 'constants'>, z: number): number =>
  constants.elnz2 - 2 * Math.log(Math.abs(z));

/** The shock, if there is one, that holds over a tenth of the variation of ln z² over `used` rows. */
export function swaysEstimates(process: Process, { z }: Path, row: number, used: number): TinyShock | null {
  const depth = depthOf(process, z[row]);
  return depth > 25 && depth ** 2 > (LOG_SQUARE_VARIANCE * used) / 9 ? { row, sways: 'estimates' } : null;
}

/** Only a |z| below this can sway σ. */
export const TINY_SHOCK = 0.01;

/** A shock k rows before the last lowers the next ln σ² by about α · persistenceᵏ · depth. */
export function swaysSigma(
  process: Pick<Process, 'params' | 'persistence' | 'constants'>,
  { z }: Pick<Path, 'z'>,
): TinyShock | null {
  const { params, persistence } = process;
  if (process.constants.elnz2 === undefined) return null;
  let found: TinyShock | null = null;
  let lowest = 0.6;
  for (let row = z.length - 1, left = 1; row >= Math.max(0, z.length - 50); row--) {
    if (z[row] !== 0 && Math.abs(z[row]) < TINY_SHOCK) {
      const alpha = (params.alpha1 ?? 0) + (z[row] < 0 ? (params.gamma1 ?? 0) : 0);
      const factor = Math.exp((-alpha * left * depthOf(process, z[row])) / 2);
      if (factor < lowest) [found, lowest] = [{ row, sways: 'sigma', factor }, factor];
    }
    left *= Math.min(1, persistence ?? 0);
  }
  return found;
}

/** Student's t has no variance at 2 degrees of freedom. Near that, σ grows without limit while the quantiles stay. */
export function nuNearTwo({ density, params }: Process): number | null {
  return (density.id === 't' || density.id === 'skew-t') && params.nu < 2.2 ? params.nu : null;
}
