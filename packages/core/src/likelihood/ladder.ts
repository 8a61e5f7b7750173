import { invertFree } from '@logvol/linalg/internal';
import type { Problem } from '@logvol/optim';
import type { Params } from '../contracts';
import { sandwich } from '../statistics/covariance';
import { LONG_SAMPLE, type Criterion, type Descent, type Optimum } from './search';
import { named, type Unknown } from './unknowns';

type Order = readonly [arch: number, garch: number];

/** A lower order is not searched in full if it would fall short by this much log-likelihood. */
const OUT_OF_REACH = 15;
/** Nor is it even tried if Wald's statistics put the last α and the last β this far from 0. */
const PLAIN_ALPHA = 25;
const PLAIN_BETA = 400;
/** Above this order, the next lower one is searched in full only if one start of it does better. */
const HIGH_ORDER = 3;

/** The c of `spread`. */
const FACTORS = [0.8, -0.7];

const isBetter = (a: Optimum, b: Optimum): boolean =>
  a.converged === b.converged || Math.abs(a.value - b.value) > 1e-4 ? a.value < b.value : a.converged;

/** Finds the best optimum at some orders, which is no worse than that at any lower ones. It tries more starts only where there is doubt. */
export class Ladder {
  private readonly found = new Map<string, Optimum>();

  constructor(
    private readonly search: Criterion,
    private readonly descent: Descent,
  ) {}

  best(arch: number, garch: number): Optimum {
    const key = `${arch},${garch}`;
    const known = this.found.get(key);
    if (known) return known;
    const isStep = !this.search.treacherous && garch > 0 && arch + garch > 2 && arch <= HIGH_ORDER;
    const best = (isStep && this.climb(arch, garch)) || this.explore(arch, garch);
    this.found.set(key, best);
    return best;
  }

  /** In a sample that is not treacherous, a higher order starts from the best of the lower ones. Null if that ends badly. */
  private climb(arch: number, garch: number): Optimum | null {
    const lower = this.lowerOrders(arch, garch)
      .filter(([, q]) => q > 0)
      .map((order) => this.best(...order));
    if (lower.length === 0) return null;
    const held = this.heldAt(arch, garch);
    const base = lower.reduce((a, b) => (b.value < a.value ? b : a));
    const best = this.descent.from(this.paramsOf(base), held);
    if (!best.converged || !this.isPlain(this.best(1, 1), 1, 1)) return null;
    const usual = this.search.likelihood.count < LONG_SAMPLE ? this.search.starts(arch, garch) : [];
    return this.improve(best, [...this.spread(arch, garch), ...usual], held);
  }

  /**
   * The first-order optimum with both its polynomials multiplied by 1 + cL. That leaves the variance as it is, so a
   * second lag opens a ridge, on which other optima lie: that of a lag which alternates, and that of two components.
   */
  private spread(arch: number, garch: number): Params[] {
    const { arch: [near, far] = [], garch: [[beta], [later] = []] = [[]] } = this.search.orders ?? {};
    const first = this.paramsOf(this.best(1, 1));
    const factors = garch < 2 || arch < 2 ? [] : FACTORS;
    const isAllowed = (c: number): boolean =>
      c > 0 ||
      (this.search.likelihood.count < LONG_SAMPLE &&
        this.search.unknowns.some(({ name, lower }) => name === later && lower < 0));
    return factors.filter(isAllowed).map((c) => ({
      ...first,
      omega: (1 + c) * first.omega,
      ...Object.fromEntries(near.map((name, i) => [far[i], c * first[name]])),
      [beta]: first[beta] - c,
      [later]: c * first[beta],
    }));
  }

  private explore(arch: number, garch: number): Optimum {
    const { search, descent } = this;
    const held = this.heldAt(arch, garch);
    const starts = search.starts(arch, garch);
    const pilot = search.treacherous || arch === 0 || garch === 0 ? null : search.pilot?.();
    let best = descent.from({ ...starts[0], ...pilot }, held);
    if (!search.treacherous && best.converged && this.isPlain(best, arch, garch)) return best;
    const rivals = this.lowerOrders(arch, garch).filter(([p, q]) => !this.isOutOfReach(p, q, best));
    if (rivals.length > 0 || !best.converged || search.treacherous)
      best = this.improve(best, starts.slice(pilot ? 0 : 1), held);
    for (const start of rivals.length > 0 ? (search.remoteStarts?.(arch, garch) ?? []) : []) {
      const next = descent.from(start, held, this.joins(best));
      if (this.isInterior(next) && isBetter(next, best)) best = next;
    }
    for (const [p, q] of rivals) {
      if (p >= HIGH_ORDER && p < arch && !(this.once(p, q).value < best.value - 1e-12)) continue;
      const lower = this.best(p, q);
      if (lower.value < best.value - 1e-12) best = descent.from(this.paramsOf(lower), held);
    }
    return best;
  }

  private once(arch: number, garch: number): Optimum {
    return this.descent.from(this.search.starts(arch, garch)[0], this.heldAt(arch, garch));
  }

  private improve(first: Optimum, starts: readonly Params[], held: readonly string[]): Optimum {
    const seen = [first];
    let best = first;
    for (const start of starts) {
      const tests = seen.map((optimum) => this.joins(optimum));
      const isHopeless = this.crawlsBehind(best);
      const next = this.descent.from(
        start,
        held,
        (v, value) => isHopeless(value) || tests.some((joins) => joins(v, value)),
      );
      if (next.converged) seen.push(next);
      if (isBetter(next, best)) best = next;
    }
    return best;
  }

  /** Whether a search has come within two standard errors of a known optimum, and falls as its quadratic says. */
  private joins({ theta, value: least, hessian, converged }: Optimum): NonNullable<Problem['stop']> {
    const { unknowns, likelihood } = this.search;
    return (v, value) => {
      const gap = value - least;
      if (!converged || !(gap > 0 && likelihood.count * gap < 2)) return false;
      const bowl =
        sandwich(
          v.map((entry, a) => entry - theta[a] / unknowns[a].scale),
          hessian,
          v.length,
        )[0] / 2;
      return Math.abs(gap - bowl) < 0.25 * gap;
    };
  }

  /** Whether a search of a long sample is behind, and would need dozens of steps like each of its last two to catch up. */
  private crawlsBehind(best: Optimum): (value: number) => boolean {
    const { count } = this.search.likelihood;
    let [last, slow] = [Infinity, 0];
    return (value) => {
      const gap = value - best.value;
      slow = count * gap > 0.2 && gap > 20 * (last - value) ? slow + 1 : 0;
      last = value;
      return count >= LONG_SAMPLE && best.converged && slow >= 2;
    };
  }

  private paramsOf({ theta }: Optimum): Params {
    return named(this.search.unknowns, theta);
  }

  private isInterior({ theta, converged, active }: Optimum): boolean {
    const isInside = ({ lower, upper }: Unknown, a: number): boolean =>
      lower === upper || (theta[a] > lower && theta[a] < upper);
    return converged && active.length === 0 && this.search.unknowns.every(isInside);
  }

  /** Whether the data leave no doubt that an equation needs its last α and, at first order, its β. */
  private isPlain({ theta, hessian }: Optimum, arch: number, garch: number): boolean {
    const { orders, unknowns, likelihood } = this.search;
    if (!orders || arch === 0 || (garch > 0 && arch + garch > 2)) return false;
    const held = this.heldAt(arch, garch);
    const size = theta.length;
    const isHeld = ({ name, lower, upper }: Unknown, a: number): boolean =>
      held.includes(name) || theta[a] === lower || theta[a] === upper;
    const inverse = invertFree(
      hessian,
      size,
      unknowns.flatMap((unknown, a) => (isHeld(unknown, a) ? a : [])),
    );
    const wald = (names: readonly string[]): number =>
      Math.max(
        0,
        ...unknowns.map((unknown, a) =>
          inverse && names.includes(unknown.name) && !isHeld(unknown, a)
            ? (likelihood.count * (theta[a] / unknown.scale) ** 2) / inverse[a * size + a]
            : 0,
        ),
      );
    return wald(orders.arch[arch - 1]) > PLAIN_ALPHA && (garch === 0 || wald(orders.garch[0]) > PLAIN_BETA);
  }

  private heldAt(arch: number, garch: number): string[] {
    const { orders } = this.search;
    return orders ? [...orders.arch.slice(arch), ...orders.garch.slice(garch)].flat() : [];
  }

  /** The next lower orders that the user's restrictions allow. Without a term in the shocks, β has no meaning. */
  private lowerOrders(arch: number, garch: number): Order[] {
    const lower: Order[] = [];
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
    const unknowns = this.descent.holding(held);
    const size = unknowns.length;
    const shapes = this.search.unknowns
      .map(({ name }, a) => [name, best.theta[a]])
      .slice(size - (this.search.shapes ?? 0));
    const start = { ...this.search.starts(arch, garch)[0], ...Object.fromEntries(shapes) };
    const fallsShort = (value: number): boolean => likelihood.count * (value - best.value) > OUT_OF_REACH;
    const [gradient, hessian] = [new Float64Array(size), new Float64Array(size * size)];
    const value = this.descent.evaluate(this.descent.scaled(unknowns, start), gradient, hessian);
    const inverse = invertFree(
      hessian,
      size,
      unknowns.flatMap(({ lower, upper }, a) => (lower === upper ? a : [])),
    );
    if (inverse && fallsShort(value - (3 * sandwich(gradient, inverse, size)[0]) / 2)) return true;
    let last = Infinity;
    const reached = this.descent.from(start, held, (_, value) =>
      fallsShort(value - 10 * (last - (last = value))),
    );
    return reached.value < Infinity && fallsShort(reached.value);
  }
}
