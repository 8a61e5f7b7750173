import { dominantRoot } from '@logvol/linalg';
import type { Problem } from '@logvol/optim';
import { fromPartials, inCoordinates, toPartials } from './coordinates';
import type { Criterion } from '../design';

/** No root of the polynomial in past f may lie further out than this. */
export const INVERTIBLE = 0.9999;

/** In shorter samples, where optima lie close together, the long steps of `gains` can pass over the best. */
const LONG_SAMPLE = 3000;

/** The parameters that multiply past f: β_lag = sign · θ[index]. */
export interface Feedback {
  readonly indices: readonly number[];
  readonly lags: readonly number[];
  readonly sign: 1 | -1;
}

/** Bounds on each element of θ. A fixed one has the same value at both ends. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Linear equations in θ, each as its weights and then its value. */
  readonly ties?: readonly (readonly number[])[];
}

export function rootOf(theta: Float64Array, { indices, lags, sign }: Feedback): number {
  const beta = new Array<number>(Math.max(0, ...lags)).fill(0);
  indices.forEach((index, j) => (beta[lags[j] - 1] = sign * theta[index]));
  return dominantRoot(beta);
}

interface Region extends Pick<Problem, 'evaluate' | 'lower' | 'upper'> {
  /** Whether a coordinate of the feedback is at the limit of invertibility, where that limit is a plain bound. */
  readonly edge?: (value: number) => boolean;
  toTheta(v: Float64Array): Float64Array;
  fromTheta(theta: Float64Array): Float64Array;
}

/**
 * β as ln w with w = 1 − β, and every other parameter over w. The criterion's valley curves sharply as β nears 1, and
 * is nearly straight in these long-run gains, which saves Newton's method a third of its steps from a start near 1.
 */
function gains(criterion: Criterion, beta: number): Region {
  const { size } = criterion;
  const lowest = Math.log(1 - INVERTIBLE);
  const highest = Math.log(1 + INVERTIBLE);
  const g = new Float64Array(size);
  const h = new Float64Array(size * size);
  const toTheta = (v: Float64Array): Float64Array => {
    const w = Math.exp(v[beta]);
    const theta = new Float64Array(size);
    for (let a = 0; a < size; a++) theta[a] = v[a] * w;
    theta[beta] = v[beta] === lowest ? INVERTIBLE : v[beta] === highest ? -INVERTIBLE : 1 - w;
    return theta;
  };
  return {
    lower: new Array<number>(size).fill(-Infinity).with(beta, lowest),
    upper: new Array<number>(size).fill(Infinity).with(beta, highest),
    edge: (value) => value <= lowest || value >= highest,
    toTheta,
    fromTheta(theta) {
      const w = 1 - Math.min(theta[beta], INVERTIBLE);
      return theta.map((value, a) => (a === beta ? Math.log(w) : value / w));
    },
    evaluate(v, gradient, hessian) {
      const theta = toTheta(v);
      const value = criterion.evaluate(theta, g, h);
      const w = 1 - theta[beta];
      // θ with −w in β's place is both the first and the second derivative of θ in ln w.
      const along = (row: Float64Array, at: number): number => {
        let sum = 0;
        for (let a = 0; a < size; a++) sum += row[at + a] * (a === beta ? -w : theta[a]);
        return sum;
      };
      if (gradient) for (let a = 0; a < size; a++) gradient[a] = a === beta ? along(g, 0) : w * g[a];
      if (!hessian) return value;
      for (let i = 0; i < h.length; i++) hessian[i] = w * w * h[i];
      let bend = along(g, 0);
      for (let a = 0; a < size; a++) {
        const mixed = along(h, a * size);
        hessian[a * size + beta] = hessian[beta * size + a] = w * (mixed + g[a]);
        bend += mixed * (a === beta ? -w : theta[a]);
      }
      hessian[beta * size + beta] = bend;
      return value;
    },
  };
}

/**
 * The invertible region as a minimiser can search it. One coefficient has plain bounds, and lags 1 to Q have
 * them on their partial autocorrelations. Other sets of lags have no such box, nor have lags that the user
 * restricts, so their criterion ends at the edge.
 */
export function regionOf(
  criterion: Criterion,
  feedback: Feedback,
  start: Float64Array,
  limits?: Box,
): Region {
  const { indices, lags, sign } = feedback;
  const evaluate: Problem['evaluate'] = (theta, gradient, hessian) =>
    criterion.evaluate(theta, gradient, hessian);
  const box = (limit: number): Pick<Region, 'lower' | 'upper' | 'edge'> => {
    const own = (a: number): number => (indices.includes(a) ? limit : Infinity);
    return {
      lower: start.map((_, a) => Math.max(-own(a), limits?.lower[a] ?? -Infinity)),
      upper: start.map((_, a) => Math.min(own(a), limits?.upper[a] ?? Infinity)),
      edge: (value) => Math.abs(value) >= limit,
    };
  };
  const same = { toTheta: (v: Float64Array) => v, fromTheta: (theta: Float64Array) => theta };
  const hasGains = criterion.isLinear && lags.length === 1 && sign === 1 && !limits;
  if (hasGains && start[indices[0]] > 0.9 && criterion.count >= LONG_SAMPLE)
    return gains(criterion, indices[0]);
  if (lags.length <= 1) return { ...same, ...box(INVERTIBLE), evaluate };
  const restricted =
    limits &&
    indices.some(
      (a) =>
        limits.lower[a] > -Infinity || limits.upper[a] < Infinity || limits.ties?.some((tie) => tie[a] !== 0),
    );
  if (restricted || lags.some((lag, j) => lag !== j + 1)) {
    return {
      ...same,
      lower: limits?.lower,
      upper: limits?.upper,
      evaluate: (theta, g, h) => (rootOf(theta, feedback) < INVERTIBLE ? evaluate(theta, g, h) : NaN),
    };
  }
  const converted = (from: Float64Array, convert: (values: number[]) => number[]): Float64Array => {
    const to = from.slice();
    convert(indices.map((index) => from[index])).forEach((value, j) => (to[indices[j]] = value));
    return to;
  };
  const signed = (values: number[]): number[] => values.map((value) => sign * value);
  const toTheta = (v: Float64Array): Float64Array =>
    converted(v, (pi) => signed(fromPartials(pi, INVERTIBLE)));
  return {
    ...box(1),
    toTheta,
    fromTheta: (theta) => converted(theta, (beta) => toPartials(signed(beta), INVERTIBLE)),
    evaluate: inCoordinates(evaluate, toTheta, indices),
  };
}
