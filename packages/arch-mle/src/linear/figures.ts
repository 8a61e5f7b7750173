import type { Properties, Verdict } from '@logvol/core';
import { termsWith, type Term } from '@logvol/core/internal/process';
import type { Known } from './family';

/** A figure or a verdict that cannot be given, and why. */
export interface Absent {
  readonly reason: string;
}

export interface Stationarity {
  readonly lyapunov: number | Absent;
  readonly lyapunovStandardError?: number;
  readonly strictlyStationary: boolean | Absent;
}

export interface Moments {
  readonly secondOrderStationary: boolean | Absent;
  readonly variance: number | Absent;
  readonly kurtosis: number | Absent;
  readonly squaredAcf: readonly number[] | Absent;
}

export const LEFT_OUT: Absent = { reason: 'It is left out in brief; logvol theory works it out.' };
export const NO_MEMORY: Absent = {
  reason: 'It is minus infinity: the volatility forgets its past entirely.',
};
export const NO_FOURTH_MOMENT: Absent = { reason: 'The shocks z have no fourth moment.' };
const OUT_OF_RANGE: Absent = { reason: 'It is beyond the range of numbers.' };

export function withoutKurtosis(variance: number, absent: Absent): Moments {
  return { secondOrderStationary: true, variance, kurtosis: absent, squaredAcf: absent };
}

export function withoutVariance(secondOrderStationary: boolean | Absent, absent: Absent): Moments {
  return { secondOrderStationary, variance: absent, kurtosis: absent, squaredAcf: absent };
}

/** Turns each absent figure into `null` and a reason. */
function toProperties(stationarity: Stationarity, moments: Moments): Properties {
  const reasons: Record<string, string> = {};
  function read<Value extends number | Verdict | readonly number[]>(
    key: string,
    found: Value | Absent,
  ): Value | null {
    const isAbsent = found !== null && typeof found === 'object' && 'reason' in found;
    if (!isAbsent && (typeof found === 'boolean' || [found].flat().every(Number.isFinite))) return found;
    reasons[key] = (isAbsent ? found : OUT_OF_RANGE).reason;
    return null;
  }
  return {
    lyapunov: read('lyapunov', stationarity.lyapunov),
    lyapunovStandardError: stationarity.lyapunovStandardError ?? null,
    strictlyStationary: read('strictlyStationary', stationarity.strictlyStationary),
    secondOrderStationary: read('secondOrderStationary', moments.secondOrderStationary),
    variance: read('variance', moments.variance),
    kurtosis: read('kurtosis', moments.kurtosis),
    squaredAcf: read('squaredAcf', moments.squaredAcf),
    details: {},
    reasons,
  };
}

const actingOn = ({ structure, params }: Known): Term[] =>
  termsWith(structure.regressors, params).filter(({ name }) => params[name] !== 0);

/** The `eqwma` terms whose coefficient is not 0. */
export const windowsOf = (known: Known): Term[] =>
  actingOn(known).filter(({ source }) => source === 'shocks');

/** Other regressors move the intercept only, which leaves the Lyapunov exponent as it is and the moments unknown. */
export function joinProperties(known: Known, stationarity: Stationarity, moments: () => Moments): Properties {
  const outside = actingOn(known).find(({ source }) => source !== 'shocks');
  if (outside === undefined) return toProperties(stationarity, moments());
  const absent = { reason: `It depends on how the regressors behave, such as that of ${outside.name}.` };
  return toProperties({ ...stationarity, strictlyStationary: absent }, withoutVariance(absent, absent));
}
