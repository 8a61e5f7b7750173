import { signedSize, type Channel } from './feature-channel';
import type { RecursionLanes } from './specification';

/** One lagged channel with its coefficient. */
export interface LaneTerm {
  readonly coefficient: number;
  readonly feature: number;
  readonly lag: number;
}

function addScaled(sums: Float64Array, coefficient: number, values: Float64Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += coefficient * values[i];
}

function sigmasOf(states: Float64Array, log: boolean, into: Float64Array): void {
  if (log) for (let i = 0; i < states.length; i++) into[i] = Math.exp(states[i] / 2);
  else for (let i = 0; i < states.length; i++) into[i] = Math.sqrt(states[i]);
}

function featuresOf(
  { isStandardized, power, numbers }: Channel,
  states: Float64Array,
  shocks: Float64Array,
  sigmas: Float64Array,
  into: Float64Array,
): void {
  const rise = numbers[0];
  const fall = numbers[1];
  const offset = numbers[2];
  for (let i = 0; i < into.length; i++) {
    const shock = shocks[i];
    if (shock !== shock) into[i] = numbers[3] + numbers[4] * states[i];
    else into[i] = offset + signedSize(isStandardized ? shock / sigmas[i] : shock, power, rise, fall);
  }
}

/** The recursion of some feature terms for many paths, which all start at the tape's index `t`. */
export function featureLanes(
  equation: { log: boolean; omega: number; channels: readonly Channel[]; terms: readonly LaneTerm[] },
  t: number,
  paths: number,
): RecursionLanes {
  const { log, omega, channels, terms } = equation;
  const states = new Float64Array(paths);
  /** For each channel, its values on the rows before, the latest first. */
  const pasts = channels.map(({ values }, feature) => {
    const reach = Math.max(0, ...terms.flatMap((term) => (term.feature === feature ? term.lag : [])));
    return Array.from({ length: reach }, (_, back) => new Float64Array(paths).fill(values[t - 1 - back]));
  });
  return {
    sigmas(into) {
      states.fill(omega);
      for (const { coefficient, feature, lag } of terms)
        addScaled(states, coefficient, pasts[feature][lag - 1]);
      sigmasOf(states, log, into);
    },
    record(shocks, sigmas) {
      channels.forEach((channel, feature) => {
        const oldest = pasts[feature].pop();
        if (!oldest) return;
        if (channel.isState) oldest.set(states);
        else featuresOf(channel, states, shocks, sigmas, oldest);
        pasts[feature].unshift(oldest);
      });
    },
  };
}
