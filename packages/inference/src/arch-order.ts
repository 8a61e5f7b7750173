import type { Correlogram, LagOptions } from './acf';
import { survey } from './observed';
import { pacf } from './pacf';

/** The partial autocorrelations of the squares, and the order that they suggest. */
export interface ArchOrder extends Correlogram {
  /** The number of lags before the first whose value is not above the band. */
  readonly order: number;
}

/**
 * Under ARCH(P) the squares are an autoregression of order P, so their partial autocorrelations end at lag P
 * (Mohammadpour and Ziaeenejad). Under GARCH they fade instead, and the order comes out long.
 */
export function archOrder(shocks: ArrayLike<number>, options: LagOptions = {}): ArchOrder {
  survey(shocks);
  const correlogram = pacf(
    Float64Array.from(shocks, (shock) => shock * shock),
    options,
  );
  const end = correlogram.values.findIndex((value) => value <= correlogram.band);
  return { ...correlogram, order: end < 0 ? correlogram.values.length : end };
}
