import { newton, quasiNewton, type Constraint, type Optimizer, type Problem } from '@logvol/optim';
import type { Params } from '../contracts';
import type { Condition } from '../definition';
import { invertFree } from '@logvol/linalg/internal';
import { sandwich } from '../statistics/covariance';
import type { Likelihood } from './likelihood';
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
export type Criterion = LikelihoodSearch & Pick<Problem, 'evaluate'>;

export interface Optimum {
  readonly theta: Float64Array;
  readonly value: number;
  readonly converged: boolean;
  readonly active: readonly Condition[];
}

const NEWTON = newton({ tolerance: 1e-7 });
const QUASI_NEWTON = quasiNewton({ tolerance: 1e-7 });

/** On a kink the gradient cannot vanish. It then counts as small within a tenth of a standard error of the optimum. */
const NEAR_KINK = 0.1;

/** A lower order is not searched in full if it would fall short by this much log-likelihood. */
const OUT_OF_REACH = 15;

/** The criterion in θ / scale, which is of order 1 in any unit. */
function scaledCriterion({ evaluate, unknowns, unit }: Criterion): Problem['evaluate'] {
  const size = unknowns.length;
  const offset = Math.log(unit);
  return (v, gradient, hessian) => {
    const value = evaluate(
      v.map((entry, a) => entry * unknowns[a].scale),
      gradient,
      hessian,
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
  return {
    derivatives: 0,
    linear,
    evaluate: (v) =>
      value(
        named(
          unknowns,
          v.map((entry, a) => entry * unknowns[a].scale),
        ),
      ),
  };
}

const isBetter = (a: Optimum, b: Optimum): boolean =>
  a.converged === b.converged || Math.abs(a.value - b.value) > 1e-4 ? a.value < b.value : a.converged;

/** Searches one likelihood from many starts, and at lower orders by holding parameters at 0. */
export class Searcher {
  private readonly search: LikelihoodSearch;
  private readonly evaluate: Problem['evaluate'];
  private readonly conditions: Condition[];
  private readonly found = new Map<string, Optimum>();

  constructor(search: Criterion) {
    this.search = search;
    this.evaluate = scaledCriterion(search);
    this.conditions = [...(search.conditions ?? [])];
  }

  /** The optimum that one start leads to. */
  from(start: Params, held: readonly string[] = [], stop?: Problem['stop']): Optimum {
    const {
      likelihood,
      kinked,
      optimizer = likelihood.derivatives === 2 ? NEWTON : QUASI_NEWTON,
    } = this.search;
    const unknowns = this.holding(held);
    const minimum = optimizer.minimize({
      start: this.scaled(unknowns, start),
      lower: unknowns.map(({ lower, scale }) => lower / scale),
      upper: unknowns.map(({ upper, scale }) => upper / scale),
      constraints: this.conditions.map((condition) => constraintOf(condition, unknowns)),
      derivatives: likelihood.derivatives,
      evaluate: this.evaluate,
      stop,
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
      converged: feasible && (minimum.converged || (kinked === true && distance < NEAR_KINK)),
      active: this.conditions.filter((_, i) => minimum.active?.[i]),
    };
  }

  /** The best optimum at some orders, which is no worse than that at any lower ones. */
  best(arch: number, garch: number): Optimum {
    const key = `${arch},${garch}`;
    const known = this.found.get(key);
    if (known) return known;
    const held = this.heldAt(arch, garch);
    const [first, ...others] = this.search.starts(arch, garch);
    let best = this.from(first, held);
    const consider = (start: Params): void => {
      const next = this.from(start, held);
      if (isBetter(next, best)) best = next;
    };
    const rivals = this.lowerOrders(arch, garch).filter(([p, q]) => !this.isOutOfReach(p, q, best));
    if (rivals.length > 0 || !best.converged || this.search.treacherous) others.forEach(consider);
    for (const start of rivals.length > 0 ? (this.search.remoteStarts?.(arch, garch) ?? []) : []) {
      const next = this.from(start, held);
      if (this.isInterior(next) && isBetter(next, best)) best = next;
    }
    for (const [p, q] of rivals) {
      const lower = this.best(p, q);
      if (lower.value < best.value - 1e-12) best = this.from(named(this.search.unknowns, lower.theta), held);
    }
    this.found.set(key, best);
    return best;
  }

  private isInterior({ theta, converged, active }: Optimum): boolean {
    const isInside = ({ lower, upper }: Unknown, a: number): boolean =>
      lower === upper || (theta[a] > lower && theta[a] < upper);
    return converged && active.length === 0 && this.search.unknowns.every(isInside);
  }

  private scaled(unknowns: readonly Unknown[], params: Params): Float64Array {
    return thetaOf(unknowns, params).map((entry, a) => entry / unknowns[a].scale);
  }

  private holding(held: readonly string[]): readonly Unknown[] {
    return this.search.unknowns.map((unknown) =>
      held.includes(unknown.name) ? { ...unknown, lower: 0, upper: 0 } : unknown,
    );
  }

  private heldAt(arch: number, garch: number): string[] {
    const { orders } = this.search;
    return orders ? [...orders.arch.slice(arch), ...orders.garch.slice(garch)].flat() : [];
  }

  /** The next lower orders that the user's restrictions allow. Without a term in the shocks, β has no meaning. */
  private lowerOrders(arch: number, garch: number): [number, number][] {
    const lower: [number, number][] = [];
    if (garch > 0) lower.push([arch, garch - 1]);
    if (arch > (garch > 0 ? 1 : 0)) lower.push([arch - 1, garch]);
    return lower.filter(([p, q]) => {
      const held = this.heldAt(p, q);
      return this.search.unknowns.every(
        ({ name, lower: least, upper }) => !held.includes(name) || (least <= 0 && upper >= 0),
      );
    });
  }

  /** Whether a lower order falls far short even if it gains several times what its first steps promise. */
  private isOutOfReach(arch: number, garch: number, best: Optimum): boolean {
    const { likelihood } = this.search;
    const held = this.heldAt(arch, garch);
    const unknowns = this.holding(held);
    const size = unknowns.length;
    const shapes = this.search.unknowns
      .map(({ name }, a) => [name, best.theta[a]])
      .slice(size - (this.search.shapes ?? 0));
    const start = { ...this.search.starts(arch, garch)[0], ...Object.fromEntries(shapes) };
    const fallsShort = (value: number): boolean => likelihood.count * (value - best.value) > OUT_OF_REACH;
    if (likelihood.derivatives === 2) {
      const [gradient, hessian] = [new Float64Array(size), new Float64Array(size * size)];
      const value = this.evaluate(this.scaled(unknowns, start), gradient, hessian);
      const inverse = invertFree(
        hessian,
        size,
        unknowns.flatMap(({ lower, upper }, a) => (lower === upper ? a : [])),
      );
      if (inverse && fallsShort(value - (3 * sandwich(gradient, inverse, size)[0]) / 2)) return true;
    }
    let last = Infinity;
    const reached = this.from(start, held, (_, value) => fallsShort(value - 10 * (last - (last = value))));
    return reached.value < Infinity && fallsShort(reached.value);
  }
}
