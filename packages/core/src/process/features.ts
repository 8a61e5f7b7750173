import type { Density } from '@logvol/distributions';
import type { Params } from '../contracts';
import type { Recursion } from './specification';
import type { Tape } from './tape';

/** A feature's value F, then ∂F/∂s, ∂²F/∂s², ∂F/∂ε and ∂F/∂moment. */
export type Slot = 'value' | 'byState' | 'byState2' | 'byShock' | 'byMoment';

/** Where features read a row and write their values. A slot that is never asked for is 0. */
export interface FeatureRows {
  readonly state: Float64Array;
  readonly shock: Float64Array;
  /** False when no shock is NaN, so that slots which only missing rows fill need not be asked for. */
  readonly hasMissing: boolean;
  slot(feature: number, slot: Slot): Float64Array;
}

/**
 * The functions F of one row's shock ε and state s in which an equation is linear:
 *
 *     s_t = omega + Σ coefficient · F(ε_{t−lag}, s_{t−lag}) + regressors
 *
 * From these alone come both the recursion and the exact derivatives of the likelihood.
 */
export interface Features {
  /** Whether s is ln σ², and not σ². */
  readonly log: boolean;
  /** One name a feature, under which the state keeps it. */
  readonly names: readonly string[];
  /** The one figure of the density that the features use, such as E|z|. */
  moment?(density: Density): number;
  /** Each feature before the sample. */
  presample(constants: Params): number[];
  bind(rows: FeatureRows, moment: number): (t: number) => void;
}

/** One lagged feature with a coefficient. */
export interface FeatureTerm {
  readonly name: string;
  readonly feature: number;
  readonly lag: number;
}

/** The recursion of some feature terms on a tape. `level` is omega plus the regressors. */
export function featureRecursion(
  features: Features,
  terms: readonly FeatureTerm[],
  { params, constants, density }: { params: Params; constants: Params; density: Density },
  tape: Tape,
  level: (t: number) => number,
): Recursion {
  const { log, names } = features;
  const channels = names.map((name, feature) =>
    tape.channel(name, Math.max(0, ...terms.flatMap((term) => (term.feature === feature ? term.lag : [])))),
  );
  const [shock, sigma, state, unused] = ['shock', 'sigma', 'state', 'unused'].map((name) =>
    tape.channel(name),
  );
  const write = features.bind(
    {
      state,
      shock,
      hasMissing: true,
      slot: (feature, slot) => (slot === 'value' ? channels[feature] : unused),
    },
    features.moment?.(density) ?? NaN,
  );
  const before = features.presample(constants);
  const coefficients = terms.map(({ name }) => params[name]);
  const sources = terms.map(({ feature }) => channels[feature]);
  const lags = terms.map(({ lag }) => lag);
  return {
    presample: (t) => channels.forEach((channel, feature) => (channel[t] = before[feature])),
    sigma(t) {
      let sum = level(t);
      for (let a = 0; a < lags.length; a++) sum += coefficients[a] * sources[a][t - lags[a]];
      return log ? Math.exp(sum / 2) : Math.sqrt(sum);
    },
    record(t) {
      state[t] = log ? 2 * Math.log(sigma[t]) : sigma[t] * sigma[t];
      write(t);
    },
  };
}
