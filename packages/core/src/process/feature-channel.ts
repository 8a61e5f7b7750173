/** The size of a shock: ε², |ε|, 1, ln ε² (0 at ε = 0), or |z| = |ε| exp(−s / 2) where s is ln σ². */
type Size = 'square' | 'absolute' | 'one' | 'log' | 'standardized';

/**
 * A function F of one row's shock ε and state s. Without a `size` it is s itself. With one,
 *
 *     F = offset + (fall if ε < 0, else rise) · size(ε),     and on a missing row F = level + share · s
 */
export interface Feature {
  /** The name under which the state keeps it. */
  readonly name: string;
  readonly size?: Size;
  /** Both 1 by default. */
  readonly rise?: number;
  readonly fall?: number;
  /** All 0 by default. */
  readonly offset?: number;
  readonly level?: number;
  readonly share?: number;
}

/** The power of |ε| in a size; NaN for the logarithm. */
export const POWERS: Readonly<Record<Size, number>> = {
  square: 2,
  absolute: 1,
  standardized: 1,
  one: 0,
  log: NaN,
};

/** (fall or rise) · size(ε), before any standardising. It has no branch on the sign, which cannot be predicted. */
export function signedSize(shock: number, power: number, rise: number, fall: number): number {
  const size = Math.abs(shock);
  const weighted = 0.5 * (rise * (size + shock) + fall * (size - shock));
  if (power === 2) return weighted * size;
  if (power === 1) return weighted;
  if (size === 0) return power === 0 ? rise : 0;
  return (weighted / size) * (power === 0 ? 1 : 2 * Math.log(size));
}

/** A feature with every member, so that all have one shape in the loop. */
export class Channel {
  readonly isState: boolean;
  readonly isStandardized: boolean;
  readonly power: number;
  readonly numbers: Float64Array;
  readonly values: Float64Array;

  constructor({ size, rise = 1, fall = 1, offset = 0, level = 0, share = 0 }: Feature, values: Float64Array) {
    this.isState = size === undefined;
    this.isStandardized = size === 'standardized';
    this.power = POWERS[size ?? 'one'];
    this.numbers = Float64Array.of(rise, fall, offset, level, share);
    this.values = values;
  }
}
