import { newton, type Constraint, type Optimizer, type Problem } from '@logvol/optim';
import type { Params } from '../contracts';
import type { Condition } from '../definition';
import { seeingKinks } from './kinks';
import type { Likelihood } from './likelihood';
import { tiedOptimizer } from './tied-optimizer';
import { named, thetaOf, type Unknown } from './unknowns';

/** The orders of a model, whose lower ones it must fit at least as well as. */
export interface Orders {
  /** The parameters that each further lag brings. */
  readonly arch: readonly (readonly string[])[];
  readonly garch: readonly (readonly string[])[];
}

export interface LikelihoodSearch {
  readonly likelihood: Likelihood;
  readonly unknowns: readonly Unknown[];
  /** The root mean square of the shocks. Taking its log off the criterion frees that of the data's unit. */
  readonly unit: number;
  /** Start values for the given orders, the likeliest first. */
  starts(arch: number, garch: number): readonly Params[];
  /**
   * Starts in a part of the range that the usual ones do not reach, such as a negative β. They are tried where the
   * data hardly tell the orders apart, and count only if they lead to an optimum inside the bounds.
   */
  remoteStarts?(arch: number, garch: number): readonly Params[];
  /** The optimum of a cheaper, first-order relative, from which few steps are left. */
  pilot?(): Params | null;
  readonly orders?: Orders;
  /** How many of the last unknowns are the density's. */
  readonly shapes?: number;
  readonly conditions?: readonly Condition[];
  /** For conditions too many to list: the one that these estimates break most, if any. */
  brokenCondition?(params: Params): Condition | null;
  /** Whether the criterion has a kink for each row, as |ε| gives it in a mean parameter. */
  readonly kinked?: boolean;
  /** Whether the data are such that one start may well end in a poor optimum. */
  readonly treacherous?: boolean;
  readonly optimizer?: Optimizer;
}

/** A search with the likelihood's `evaluate`, as one maximisation calls it. */
export type Criterion = LikelihoodSearch & Required<Pick<Likelihood, 'evaluate' | 'hold'>>;

export interface Optimum {
  readonly theta: Float64Array;
  readonly value: number;
  readonly converged: boolean;
  readonly active: readonly Condition[];
  /** The Hessian there, in θ / scale. */
  readonly hessian: Float64Array;
}

/**
 * The Newton decrement at which a search ends. Where the last digits come slowly it is 0.0003 standard errors of 10,000
 * observations. A lower order only gives a start and a value to beat. In a short sample, a search that ends sooner than
 * that may miss a slope to a better optimum.
 */
const TOLERANCES = { exact: 1e-7, slow: 3e-6, lower: 1e-4, lowerAndLong: 1e-3 };

/** In a shorter sample, higher orders have more optima. */
export const LONG_SAMPLE = 4000;

/** On a kink the gradient cannot vanish. It then counts as small within a tenth of a standard error of the optimum. */
const NEAR_KINK = 0.1;
/** Nor do steps end there by themselves. They end when one promises less log-likelihood than this. */
const KINK_GAIN = 1e-7;

/** The criterion in θ / scale, which is of order 1 in any unit. */
function scaledCriterion({ evaluate, unknowns, unit }: Criterion): Likelihood['evaluate'] {
  const size = unknowns.length;
  const offset = Math.log(unit);
  return (v, gradient, hessian, ceiling = Infinity) => {
    const value = evaluate(
      v.map((entry, a) => entry * unknowns[a].scale),
      gradient,
      hessian,
      ceiling + offset,
    );
    for (let a = 0; a < size; a++) {
      if (gradient) gradient[a] *= unknowns[a].scale;
      if (hessian)
        for (let b = 0; b < size; b++) hessian[a * size + b] *= unknowns[a].scale * unknowns[b].scale;
    }
    return value - offset;
  };
}

export function constraintOf({ value, linear }: Condition, unknowns: readonly Unknown[]): Constraint {
  // Differences call this for each pair of parameters, and a copy of an object costs far less than a new one.
  const blank = named(unknowns, new Float64Array(unknowns.length));
  return {
    derivatives: 0,
    linear,
    evaluate(v) {
      const params: Record<string, number> = { ...blank };
      unknowns.forEach(({ name, scale }, a) => (params[name] = v[a] * scale));
      return value(params);
    },
  };
}

/** Runs single searches of one likelihood, with some parameters held at 0. */
export class Descent {
  readonly evaluate: Likelihood['evaluate'];
  private readonly search: Criterion;
  private readonly conditions: Condition[];

  constructor(search: Criterion) {
    this.search = search;
    this.evaluate = scaledCriterion(search);
    this.conditions = [...(search.conditions ?? [])];
  }

  /** The optimum that one start leads to. */
  from(start: Params, held: readonly string[] = [], stop?: Problem['stop']): Optimum {
    const { likelihood, kinked, optimizer: own } = this.search;
    const lower = likelihood.count < LONG_SAMPLE ? 'lower' : 'lowerAndLong';
    const tolerance = TOLERANCES[held.length > 0 ? lower : kinked || likelihood.isRough ? 'slow' : 'exact'];
    // Newton's method never moves uphill, so it needs no derivatives above its present value.
    let present = Infinity;
    const unknowns = this.holding(held);
    const ties = unknowns.flatMap(({ tie }) =>
      tie ? [tie.map((weight, a) => weight * (unknowns[a]?.scale ?? 1))] : [],
    );
    const optimizer = tiedOptimizer(own ?? newton({ tolerance }), ties);
    const lowest = { value: Infinity, hessian: new Float64Array(unknowns.length ** 2) };
    const evaluate =
      kinked && !own ? seeingKinks(this.evaluate, likelihood.meanSize, likelihood.count) : this.evaluate;
    const minimum = optimizer.minimize({
      start: this.scaled(unknowns, start),
      lower: unknowns.map(({ lower, scale }) => lower / scale),
      upper: unknowns.map(({ upper, scale }) => upper / scale),
      constraints: this.conditions.map((condition) => constraintOf(condition, unknowns)),
      derivatives: 2,
      resolution: kinked ? KINK_GAIN / likelihood.count : 0,
      evaluate: (v, gradient, hessian) => {
        const value = evaluate(v, gradient, hessian, own ? Infinity : present + 1e-9);
        if (present === Infinity && Number.isFinite(value)) present = value;
        if (hessian && value < lowest.value) {
          lowest.value = value;
          lowest.hessian.set(hessian);
        }
        return value;
      },
      stop(v, value) {
        present = value;
        return stop?.(v, value) ?? false;
      },
    });
    const theta = minimum.x.map((entry, a) => entry * unknowns[a].scale);
    const params = named(unknowns, theta);
    const broken = this.search.brokenCondition?.(params);
    if (broken && this.conditions.length < 50) {
      this.conditions.push(broken);
      return this.from(start, held, stop);
    }
    const feasible = !broken && this.conditions.every(({ value }) => value(params) > -1e-8);
    const distance =
      minimum.gradientNorm * Math.sqrt(likelihood.count * Math.max(1, Math.abs(minimum.value)));
    return {
      theta,
      value: feasible && Number.isFinite(minimum.value) ? minimum.value : Infinity,
      converged:
        feasible &&
        (minimum.converged || (kinked === true && distance < NEAR_KINK && minimum.status !== 'stopped')),
      active: this.conditions.filter((_, i) => minimum.active?.[i]),
      hessian: lowest.hessian,
    };
  }

  scaled(unknowns: readonly Unknown[], params: Params): Float64Array {
    return thetaOf(unknowns, params).map((entry, a) => entry / unknowns[a].scale);
  }

  /** The unknowns with some held at 0. The likelihood is told, and leaves out their derivatives. */
  holding(held: readonly string[]): readonly Unknown[] {
    const { unknowns, hold } = this.search;
    hold(unknowns.flatMap(({ name }, a) => (held.includes(name) ? a : [])));
    return unknowns.map((unknown) =>
      held.includes(unknown.name) ? { ...unknown, lower: 0, upper: 0 } : unknown,
    );
  }
}
