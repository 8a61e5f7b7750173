import type { Density } from '@logvol/distributions';
import type { Params } from '../contracts';
import type { Recursion } from './specification';
import type { Tape } from './tape';

/** The size of a shock: ε², |ε|, 1, ln ε² (0 at ε = 0), or |z| = |ε| exp(−s / 2) where s is ln σ². */
export type Size = 'square' | 'absolute' | 'one' | 'log' | 'standardized';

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

/**
 * The features in which an equation is linear:
 *
 *     s_t = omega + Σ coefficient · F(ε_{t−lag}, s_{t−lag}) + regressors
 *
 * From these alone come both the recursion and the exact derivatives of the likelihood.
 */
export interface Features {
  /** Whether s is ln σ², and not σ². */
  readonly log: boolean;
  /** The one figure of the density that the features use, such as E|z|. Only `offset` and `share` may hold it, and linearly. */
  moment?(density: Density): number;
  at(moment: number): readonly Feature[];
  /** Each feature before the sample. */
  presample(constants: Params): number[];
}

/** One lagged feature with a coefficient. */
export interface FeatureTerm {
  readonly name: string;
  readonly feature: number;
  readonly lag: number;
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
class Channel {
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

/** The recursion of some feature terms on a tape. */
export class FeatureRecursion implements Recursion {
  private readonly log: boolean;
  private readonly channels: Channel[];
  private readonly before: number[];
  private readonly coefficients: Float64Array;
  private readonly sources: Float64Array[];
  private readonly lags: Int32Array;
  private readonly shock: Float64Array;
  private readonly sigmas: Float64Array;
  private readonly omega: number;
  private readonly others: ((t: number) => number) | undefined;
  /** The last s and σ that `sigma` gave, which spare `record` a logarithm. */
  private readonly last = Float64Array.of(NaN, NaN);

  /** `others` gives the sum of the regressors, if there are any. */
  constructor(
    features: Features,
    terms: readonly FeatureTerm[],
    { params, constants, density }: { params: Params; constants: Params; density: Density },
    tape: Tape,
    others?: (t: number) => number,
  ) {
    this.log = features.log;
    this.channels = features.at(features.moment?.(density) ?? 0).map((feature, i) => {
      const reach = Math.max(0, ...terms.flatMap((term) => (term.feature === i ? term.lag : [])));
      return new Channel(feature, tape.channel(feature.name, reach));
    });
    this.before = features.presample(constants);
    this.coefficients = Float64Array.from(terms, ({ name }) => params[name]);
    this.sources = terms.map(({ feature }) => this.channels[feature].values);
    this.lags = Int32Array.from(terms, ({ lag }) => lag);
    this.shock = tape.channel('shock');
    this.sigmas = tape.channel('sigma');
    this.omega = params.omega;
    this.others = others;
  }

  presample(t: number): void {
    this.channels.forEach(({ values }, feature) => (values[t] = this.before[feature]));
  }

  sigma(t: number): number {
    const { coefficients, sources, lags, others, last } = this;
    let sum = others ? this.omega + others(t) : this.omega;
    for (let a = 0; a < lags.length; a++) sum += coefficients[a] * sources[a][t - lags[a]];
    last[0] = sum;
    return (last[1] = this.log ? Math.exp(sum / 2) : Math.sqrt(sum));
  }

  record(t: number): void {
    const { channels, last } = this;
    const shock = this.shock[t];
    const sigma = this.sigmas[t];
    const state = sigma === last[1] ? last[0] : this.log ? 2 * Math.log(sigma) : sigma * sigma;
    for (let i = 0; i < channels.length; i++) {
      const { isState, isStandardized, power, numbers, values } = channels[i];
      if (isState) values[t] = state;
      else if (shock !== shock) values[t] = numbers[3] + numbers[4] * state;
      else
        values[t] =
          numbers[2] + signedSize(isStandardized ? shock / sigma : shock, power, numbers[0], numbers[1]);
    }
  }
}
