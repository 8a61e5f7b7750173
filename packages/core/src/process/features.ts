import type { Density } from '@logvol/distributions';
import type { Params } from '../contracts';
import { Channel, signedSize, type Feature } from './feature-channel';
import { featureLanes, type LaneTerm } from './feature-lanes';
import type { Recursion, RecursionLanes } from './specification';
import type { Tape } from './tape';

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

/** The recursion of some feature terms on a tape. */
export class FeatureRecursion implements Recursion {
  private readonly log: boolean;
  private readonly channels: Channel[];
  private readonly terms: readonly FeatureTerm[];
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
    this.terms = terms;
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

  lanes(t: number, paths: number): RecursionLanes | null {
    const { log, omega, channels, coefficients } = this;
    const terms = this.terms.map((term, a): LaneTerm => ({ ...term, coefficient: coefficients[a] }));
    return this.others ? null : featureLanes({ log, omega, channels, terms }, t, paths);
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
