import { allFinite, BoundedFunction, createPoint, magnitude, type Point } from './bounded-function';
import { checkCount, checkTolerance } from './check-options';
import type { DirectSearchOptions, Minimum, Optimizer, Problem } from './contracts';
import { Differences } from './differences';
import { FeasibleSet } from './feasible-set';
import { Search } from './search';

/** The box's half-width as a share of each coordinate's scale: after the first round, at the end, before a polish. */
const FIRST_SHARE = 0.5;
const LAST_SHARE = 1e-10;
const POLISH_SHARE = 1e-2;
/** Convergence is tested after each round that lowers the value by less than this share. */
const SMALL_FALL = 1e-11;

export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The coordinates that are not fixed. */
  readonly free: readonly number[];
  /** The best point so far, which changes as candidates are tried. */
  readonly best: Float64Array;
}

/** The candidates of one round. Each is tried before the next is asked for, and may be overwritten. */
export type Round = (box: Box) => Iterable<Float64Array>;

/** One run of a search that moves by comparing values in a shrinking box. */
class DirectSearch {
  private readonly f: BoundedFunction;
  private readonly set: FeasibleSet;
  private readonly differences: Differences;
  private readonly best: Point;
  /** The reciprocal of the distance over which each coordinate changes the value by its own size. */
  private readonly scales: Float64Array;
  private iterations = 0;

  constructor(
    private readonly problem: Problem,
    private readonly options: DirectSearchOptions,
  ) {
    const f = (this.f = new BoundedFunction(problem, problem.start));
    this.set = new FeasibleSet(f, problem.constraints ?? []);
    this.differences = new Differences(f);
    this.best = createPoint(f.n);
    for (let i = 0; i < f.n; i++) this.best.x[i] = f.clamp(i, problem.start[i]);
    this.scales = this.best.x.map((value) => 1 / (Math.abs(value) || 1));
  }

  run(round: Round): Minimum {
    const { f, best, set } = this;
    const { maxIterations = 2000, maxEvaluations = 200_000, polish } = this.options;
    if (!allFinite(best.x)) return this.end('bad-start');
    best.value = set.enter(best.x) ? f.evaluate(best.x) : NaN;
    const trail = [best.x.slice()];
    let share = FIRST_SHARE;
    while (share > (polish ? POLISH_SHARE : LAST_SHARE)) {
      if (this.iterations >= maxIterations || f.evaluations >= maxEvaluations)
        return this.end('max-iterations');
      const [from, before] = [best.x.slice(), best.value];
      for (const candidate of round(this.box(share))) {
        if (f.evaluations >= maxEvaluations) break;
        this.offer(candidate);
      }
      if (Number.isNaN(best.value)) return this.end('bad-start');
      if (best.value < before) for (const past of trail) this.extrapolate(past);
      trail.push(best.x.slice());
      if (trail.length > 3) trail.shift();
      this.iterations++;
      if (this.problem.stop?.(best.x, best.value)) return this.end('stopped');

      const moved = Math.max(0, ...from.map((value, i) => Math.abs(best.x[i] - value) * this.scales[i]));
      share = Math.min(FIRST_SHARE, 2 * share, Math.max(share / 2, moved));
      if (!polish && before - best.value < SMALL_FALL * magnitude(before)) {
        const minimum = this.end('stalled');
        if (minimum.converged) return minimum;
      }
    }
    return this.end('stalled');
  }

  /** The first box reaches to every finite bound. Later ones lie around the best point. */
  private box(share: number): Box {
    const { f, best, scales, differences } = this;
    if (!Number.isNaN(best.value) && differences.gradient(best)) {
      // A coordinate without effect has no scale of its own, and keeps the one that it had.
      differences.scales.forEach((scale, i) => {
        if (scale > 0 && scale < 1e8 * Math.max(1, Math.abs(best.x[i]))) scales[i] = 1 / scale;
      });
    }
    const first = this.iterations === 0;
    const edge = (bounds: Float64Array, side: number): Float64Array =>
      bounds.map((bound, i) =>
        first && Number.isFinite(bound)
          ? bound
          : f.clamp(i, best.x[i] + (side * (first ? 1 : share)) / scales[i]),
      );
    const free = [...best.x.keys()].filter((i) => !f.isFixed(i));
    return { lower: edge(f.lower, -1), upper: edge(f.upper, 1), free, best: best.x };
  }

  /** Makes a candidate feasible, and keeps it if it is the best so far. */
  private offer(x: Float64Array): boolean {
    const { f, best, set } = this;
    for (let i = 0; i < f.n; i++) x[i] = f.clamp(i, x[i]);
    if (!allFinite(x) || !set.project(x, this.scales)) return false;
    let value = f.evaluate(x);
    if (Number.isNaN(value) && set.tuckIn(x, this.scales)) value = f.evaluate(x);
    if (Number.isNaN(value) || value >= best.value) return false;
    best.x.set(x);
    best.value = value;
    return true;
  }

  /** Goes on along the line from an earlier point, as Hooke and Jeeves (1961) do, to follow a narrow valley. */
  private extrapolate(past: Float64Array): void {
    const { x } = this.best;
    for (let doubling = 0; doubling < 20; doubling++) {
      if (!this.offer(x.map((value, i) => 2 * value - past[i]))) return;
    }
  }

  /** The polished point, or the best point with the verdict of `newton` on it. */
  private end(otherwise: Minimum['status']): Minimum {
    const { f, problem, best } = this;
    const { polish, tolerance = 1e-7 } = this.options;
    const here: Problem = {
      start: best.x,
      lower: f.lower,
      upper: f.upper,
      constraints: problem.constraints,
      derivatives: problem.derivatives,
      evaluate: (x, gradient, hessian) => f.evaluate(x, gradient, hessian),
    };
    if (polish && otherwise !== 'stopped') {
      const found = polish.minimize({ ...here, stop: problem.stop?.bind(problem) });
      return { ...found, iterations: this.iterations + found.iterations, evaluations: f.evaluations };
    }
    const verdict = new Search(here, false).run(tolerance, 0);
    let { status } = verdict;
    // From a flat point, a further step is taken only off a saddle.
    const saddle = verdict.converged && new Search(here, false).run(tolerance, 1).iterations > 0;
    if (saddle || status === 'max-iterations' || otherwise === 'stopped') status = otherwise;
    const { iterations } = this;
    return { ...verdict, status, converged: status === 'converged', iterations, evaluations: f.evaluations };
  }
}

/** `begin` is called once for each run. */
export function directSearch(
  id: string,
  options: DirectSearchOptions,
  begin: (n: number) => Round,
): Optimizer {
  checkTolerance(options.tolerance);
  checkCount('maxIterations', options.maxIterations, 0);
  checkCount('maxEvaluations', options.maxEvaluations, 1);
  if (options.polish && typeof options.polish.minimize !== 'function') {
    throw new RangeError('polish must be an optimiser, such as newton().');
  }
  return {
    id: options.polish ? `${id}+${options.polish.id}` : id,
    minimize: (problem: Problem): Minimum =>
      new DirectSearch(problem, options).run(begin(problem.start.length)),
  };
}
