import type { Density } from '@logvol/distributions';
import type { Law } from '../shocks/law';
import { selectQuantile } from '../shocks/select';

/** The quantiles of one quantity, and its means below them. */
export type Tail = Pick<Law, 'quantile' | 'tailMean'>;

/** A tail from simulation, with the Monte Carlo standard error of each figure. */
export interface SimulatedTail extends Tail {
  quantileError(p: number): number;
  tailMeanError(p: number): number;
}

/** The distribution of mean + σ z. */
export function scaledTail(law: Tail, mean: number, sigma: number): Tail {
  return {
    quantile: (p) => mean + sigma * law.quantile(p),
    tailMean: (p) => mean + sigma * law.tailMean(p),
  };
}

export function sampleQuantiles(values: Float64Array): Pick<Tail, 'quantile'> {
  const copy = values.slice();
  return { quantile: (p) => selectQuantile(copy, p) };
}

/** The quantile of z²: a² with F(a) − F(−a) = p. By Chebyshev's inequality a is at most 1 / √(1 − p). */
export function squareQuantile(density: Density, p: number): number {
  let low = 0;
  let high = 1 / Math.sqrt(1 - p);
  for (let i = 0; i < 80; i++) {
    const a = (low + high) / 2;
    if (density.cdf(a) - density.cdf(-a) < p) low = a;
    else high = a;
  }
  return high * high;
}
