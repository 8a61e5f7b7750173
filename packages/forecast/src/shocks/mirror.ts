// The upper tail of a quantity is the lower tail of its negative.

import type { Density } from '@logvol/distributions';
import type { Tail } from '../forecast/tails';
import type { RiskTail } from '../forecast/types';
import { EmpiricalLaw, type Law } from './law';

export const negated = (values: Float64Array): Float64Array => values.map((value) => -value);

/** The outcomes as they count in a tail: negative for a loss. */
export const asGains = (outcomes: Float64Array, tail?: RiskTail): Float64Array =>
  tail === 'upper' ? negated(outcomes) : outcomes;

/** The distribution of −z. A density has the mean 0, so its two parts about a quantile cancel. */
export function mirroredLaw(law: Law): Tail {
  if (law instanceof EmpiricalLaw) return new EmpiricalLaw(negated(law.values));
  return { quantile: (p) => -law.quantile(1 - p), tailMean: (p) => ((1 - p) * law.tailMean(1 - p)) / p };
}

export function mirroredDensity(density: Density): Pick<Density, 'cdf' | 'logPdf'> {
  return { cdf: (z) => 1 - density.cdf(-z), logPdf: (z) => density.logPdf(-z) };
}
