import type { Design } from '@logvol/arma/internal';
import { addMultiple, meanPresent } from '@logvol/linalg/internal';
import { Gain, meanFactor, stationaryCovariance } from './gain';

/** The step of the differences that give the derivatives of the start. */
const STEP = 1e-6;

/** What the lag terms make of an observation: s′_i gains φ_i f + a_i u + push_i. */
class Loadings {
  readonly phi: Float64Array;
  readonly a: Float64Array;
  readonly push: Float64Array;
  private readonly terms: Design['lagTerms'];
  private readonly theta: Float64Array;

  /** They start as those of an observation before the sample. */
  constructor(terms: Design['lagTerms'], order: number, theta: Float64Array) {
    [this.phi, this.a, this.push] = [0, 1, 2].map(() => new Float64Array(order));
    this.terms = terms;
    this.theta = theta;
    this.moveTo(-1);
  }

  moveTo(t: number): void {
    const { phi, a, push, terms, theta } = this;
    for (let i = 0; i < phi.length; i++) phi[i] = a[i] = push[i] = 0;
    for (let k = 0; k < terms.length; k++) {
      const { lag, onY, onF, offset = 0, weights } = terms[k];
      const value = theta[1 + k] * (weights ? (t < 0 ? weights.before : weights.values[t]) : 1);
      phi[lag - 1] += value * (onY + onF);
      a[lag - 1] += value * onY;
      push[lag - 1] += value * offset;
    }
  }

  /** The stationary mean of y, where the terms without a lag average `level`. */
  meanAt(level: number): number {
    return this.push.reduce((sum, value) => sum + value, level) * meanFactor(this.phi);
  }

  /** The mean of s there, with a last element of 0. */
  stateAt(level: number): Float64Array {
    const mean = this.meanAt(level);
    const state = new Float64Array(this.phi.length + 1);
    for (let i = this.phi.length; i-- > 0;) state[i] = state[i + 1] + this.phi[i] * mean + this.push[i];
    return state;
  }
}

/** The one-step predictions f of y, and their variances less 1 in units of var u; or the derivatives of both. */
export interface Predictions {
  readonly fitted: Float64Array;
  readonly excess: Float64Array;
}

/** The filter, or its derivative by one parameter. Only the lag terms move the gain. */
interface Track extends Predictions {
  readonly direct: Float64Array;
  readonly state: Float64Array;
  readonly gain: Gain;
  readonly loadings: Loadings;
  readonly movesGain: boolean;
}

function run(y: Float64Array, base: Track, slopes: readonly Track[], isWeighted: boolean): void {
  const { state, gain, loadings } = base;
  const { phi, a, push } = loadings;
  const { order, pull } = gain;
  for (let t = 0; t < y.length; t++) {
    const isSeen = y[t] === y[t];
    if (isWeighted) loadings.moveTo(t);
    gain.step(phi, a, isSeen);
    const f = (base.fitted[t] = base.direct[t] + state[0]);
    const w = isSeen ? 1 / (1 + gain.top[0]) : 0;
    const surprise = isSeen ? w * (y[t] - f) : 0;
    base.excess[t] = gain.top[0];
    for (let i = 0; i < order; i++) state[i] = state[i + 1] + phi[i] * f + push[i] + pull[i] * surprise;
    for (let q = 0; q < slopes.length; q++) {
      const { state: dState, gain: dGain, loadings: d, direct, fitted, excess, movesGain } = slopes[q];
      if (movesGain && isWeighted) d.moveTo(t);
      if (movesGain) dGain.follow(gain, phi, a, d.phi, d.a, isSeen);
      const df = (fitted[t] = direct[t] + dState[0]);
      const dSurprise = -w * (df + surprise * (excess[t] = dGain.top[0]));
      for (let i = 0; i < order; i++) {
        const learnt = pull[i] * dSurprise + dGain.pull[i] * surprise;
        dState[i] = dState[i + 1] + phi[i] * df + d.phi[i] * f + d.push[i] + learnt;
      }
    }
  }
}

export interface Filtered extends Predictions {
  /** The stationary mean of y, from which it starts. */
  readonly mean: number;
  readonly slopes: readonly Predictions[];
}

/** The Kalman filter of an ARMA form, from its stationary distribution. An answer's arrays hold until the next call. */
export function kalmanFilter({
  y,
  lagTerms,
  columns,
  curve,
}: Design): (theta: Float64Array, withSlopes: boolean) => Filtered {
  const order = Math.max(1, ...lagTerms.map(({ lag }) => lag));
  const column = (): Float64Array => new Float64Array(y.length);
  const none = column();
  const linear = [column().fill(1), ...lagTerms.map(() => none), ...columns];
  const outputs = Array.from({ length: 1 + linear.length + (curve?.size ?? 0) }, () => ({
    fitted: column(),
    excess: column(),
  }));
  const sum = column();
  const isWeighted = lagTerms.some(({ weights }) => weights);
  const loadingsAt = (theta: Float64Array): Loadings => new Loadings(lagTerms, order, theta);

  function slopeOf(theta: Float64Array, level: number, direct: Float64Array, q: number): Track {
    const sides = [STEP, -STEP].map((h) => loadingsAt(theta.with(q, theta[q] + h)));
    const slope = ([above, below]: Float64Array[]): Float64Array =>
      above.map((value, k) => (value - below[k]) / (2 * STEP));
    const shift = STEP * meanPresent(direct);
    const state = slope(sides.map((side, i) => side.stateAt(i === 0 ? level + shift : level - shift)));
    const movesGain = direct === none;
    const gain = new Gain(order);
    if (movesGain) gain.covariance.set(slope(sides.map(({ phi, a }) => stationaryCovariance(phi, a))));
    const { fitted, excess } = outputs[1 + q];
    const loadings = loadingsAt(theta.map((_, k) => Number(k === q)));
    return { fitted, excess, direct, state, gain, loadings, movesGain };
  }

  return (theta, withSlopes) => {
    const lambda = theta.subarray(linear.length);
    sum.set(curve?.values(lambda) ?? none);
    linear.forEach((values, q) => values !== none && addMultiple(sum, theta[q], values));
    const level = meanPresent(sum);
    const loadings = loadingsAt(theta);
    const mean = loadings.meanAt(level);
    const gain = new Gain(order);
    gain.covariance.set(stationaryCovariance(loadings.phi, loadings.a));
    const directs = withSlopes ? [...linear, ...(curve?.slopes(lambda) ?? [])] : [];
    const slopes = directs.map((direct, q) => slopeOf(theta, level, direct, q));
    const { fitted, excess } = outputs[0];
    const state = loadings.stateAt(level);
    run(y, { fitted, excess, direct: sum, state, gain, loadings, movesGain: true }, slopes, isWeighted);
    return { fitted, excess, mean, slopes };
  };
}
