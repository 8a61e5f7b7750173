import {
  carrySlopes,
  carryState,
  ColumnPool,
  zeros,
  type IsFree,
  type Kernel,
  type StateSlopes,
} from '@logvol/core/internal/likelihood';
import { upTo } from '@logvol/core/internal/options';
import type { Density } from '@logvol/distributions';
import { addMultiple, addProduct, missingRows, setCombination, setProduct } from '@logvol/linalg/internal';
import { meanSquareOf, meanSquareSlope, writeIntercept } from '../extended/columns';
import type { Problem } from '../extended/extension';
import { shockMoment } from './shock-moments';

// Each loop has a function to itself: V8 compiles a long loop before it has seen the lines around it.

/** ln |ε / unit|, with 0 for a zero or a missing ε. */
function writeLogs(logs: Float64Array, shocks: Float64Array, unit: number): void {
  for (let t = 0; t < logs.length; t++) logs[t] = shocks[t] ? Math.log(Math.abs(shocks[t]) / unit) : 0;
}

/** |ε / unit|^δ, in `rises` or in `falls` by the sign of ε. */
function writePowers(
  rises: Float64Array,
  falls: Float64Array,
  logs: Float64Array,
  shocks: Float64Array,
  delta: number,
): void {
  for (let t = 0; t < logs.length; t++) {
    const power = Math.exp(delta * logs[t]);
    rises[t] = power * +(shocks[t] > 0);
    falls[t] = power * +(shocks[t] < 0);
  }
}

function writeLogVariance(out: Float64Array, state: Float64Array, factor: number, level: number): void {
  for (let t = 0; t < out.length; t++) out[t] = factor * Math.log(state[t]) + level;
}

/** top / value, with 0 for a value that is 0 or missing. */
export function writeRatios(out: Float64Array, top: number, values: Float64Array): Float64Array {
  for (let t = 0; t < out.length; t++) out[t] = values[t] ? top / values[t] : 0;
  return out;
}

type Work = 'logs' | 'rises' | 'falls' | 'state' | 'intercept' | 'logVariance' | 'none' | 'spare' | 'other';

/**
 * In s = (σ / unit)^δ the recursion is linear, s_t = k · intercept + Σ alpha_i F_{i,t−i} + Σ beta_j s_{t−j}, and so is
 * that of each derivative. F is (1 ∓ gamma_i)^δ |ε / unit|^δ, or κ_i s on a missing row. k is unit^−δ, or 1 for an
 * intercept that is `isRelative` to unit^δ. Arrays are indexed by lead + row.
 */
export class AparchKernel implements Kernel {
  readonly log = true;
  protected readonly lead: number;
  protected readonly rows: number;
  private readonly missing: readonly number[];
  protected readonly work: Record<Work, Float64Array>;
  private readonly terms: Float64Array[];
  protected readonly carries: { readonly lag: number; readonly values: Float64Array }[];
  private readonly pool: ColumnPool;
  /** ∂ ln k / ∂δ */
  protected readonly byDelta: number;
  private shocks: Float64Array;
  private density: Density | null = null;
  /** ln b / unit² */
  protected logStart = 0;

  constructor(
    protected readonly problem: Problem,
    isRelative: boolean,
  ) {
    const { arch, garch } = problem.structure.settings;
    this.shocks = problem.mean.residuals;
    this.rows = this.shocks.length;
    this.lead = Math.max(2, arch, garch);
    this.missing = missingRows(this.shocks, this.lead);
    const column = (): Float64Array => zeros(this.lead + this.rows);
    const [logs, rises, falls, state, intercept, logVariance, none, spare, other] = upTo(9).map(column);
    this.work = { logs, rises, falls, state, intercept, logVariance, none, spare, other };
    this.terms = upTo(arch).map(column);
    const reach = Math.max(garch, this.missing.length > 0 ? arch : 0);
    this.carries = upTo(reach).map((lag) => ({ lag, values: column() }));
    this.pool = new ColumnPool(this.lead + this.rows);
    this.byDelta = isRelative ? 0 : -Math.log(problem.mean.unit);
  }

  states(theta: Float64Array, density: Density, shocks: Float64Array): Float64Array {
    const { problem, lead, missing, terms, carries, work } = this;
    const { rises, falls, state } = work;
    const {
      unit,
      shocks: { size: meanSize },
    } = problem.mean;
    const { alpha, gamma, beta, delta } = this.read(theta);
    if (this.density === null || meanSize > 0) writeLogs(this.lagged(work.logs), shocks, unit);
    [this.shocks, this.density] = [shocks, density];
    this.logStart = Math.log(meanSquareOf(problem, shocks) / unit ** 2);
    const start = Math.exp((delta / 2) * this.logStart);
    writePowers(this.lagged(rises), this.lagged(falls), this.lagged(work.logs), shocks, delta);
    terms.forEach((term, i) =>
      setCombination(term, 0, [(1 - gamma[i]) ** delta, (1 + gamma[i]) ** delta], [rises, falls]).fill(
        start,
        0,
        lead,
      ),
    );
    const intercept = writeIntercept(
      this.lagged(work.intercept),
      problem,
      theta,
      2 * alpha.length + beta.length + 1,
    );
    setCombination(
      this.lagged(state.fill(start, 0, lead)),
      0,
      [Math.exp(delta * this.byDelta), ...alpha],
      [intercept, ...terms.map((term, i) => this.lagged(term, i + 1))],
    );
    const kappa = missing.length > 0 ? gamma.map(shockMoment(density, delta)) : [];
    carries.forEach(({ values }, i) => {
      values.fill(beta[i] ?? 0);
      if (i < alpha.length) for (const t of missing) values[t] += alpha[i] * kappa[i];
    });
    carryState(state, lead, carries, work.none);
    for (const t of missing) terms.forEach((term, i) => (term[t] = kappa[i] * state[t]));
    writeLogVariance(this.lagged(work.logVariance), this.lagged(state), 2 / delta, 2 * Math.log(unit));
    return this.lagged(work.logVariance);
  }

  slopes(theta: Float64Array, shockSlopes: Float64Array[], isFree: IsFree): StateSlopes {
    const { problem, work, pool, lead } = this;
    const { delta, place } = this.read(theta);
    const moved = this.directs(theta, shockSlopes).flatMap((direct, a) =>
      direct && isFree(a) ? { a, d: pool.at(a), direct: direct(this.lagged(pool.at(theta.length + a))) } : [],
    );
    carrySlopes(
      moved.map(({ d }) => d),
      moved.map(({ direct }) => direct),
      lead,
      this.carries,
      work.none,
    );
    const toLog = writeRatios(this.lagged(work.spare), 2 / delta, this.lagged(work.state));
    const slopes = Array.from<number, Float64Array | null>(theta, () => null);
    for (const { a, d } of moved) slopes[a] = setProduct(this.lagged(d), this.lagged(d), toLog);
    const own = slopes[place];
    if (own) {
      const level = (2 * Math.log(problem.mean.unit)) / delta;
      addMultiple(own, 1, setCombination(toLog, level, [-1 / delta], [this.lagged(work.logVariance)]));
    }
    return slopes;
  }

  /** For each parameter, what writes ∂s with the past s held. */
  private directs(
    theta: Float64Array,
    shockSlopes: Float64Array[],
  ): (((out: Float64Array) => Float64Array) | null)[] {
    const { problem, terms, missing, shocks, lead } = this;
    const { rises, falls, state, spare, other, logs, intercept } = this.work;
    const { alpha, gamma, beta, delta } = this.read(theta);
    const k = Math.exp(delta * this.byDelta);
    const family = problem.structure.density;
    const shapes = this.density?.params ?? {};
    /** Adds alpha_i times a slope of F_i, which `write` gives on the rows present, and κ's by `step` on the others. */
    const addTerm = (
      out: Float64Array,
      i: number,
      write: () => Float64Array,
      kappaAt: (step: number) => number,
    ): Float64Array => {
      const slope = write().fill(0, 0, lead);
      const ofKappa = missing.length > 0 ? (kappaAt(1e-5) - kappaAt(-1e-5)) / 2e-5 : 0;
      for (const t of missing) slope[t] = ofKappa * state[t];
      addMultiple(out, alpha[i], this.lagged(slope, i + 1));
      return out;
    };
    const addPresample = (out: Float64Array, byLog: number): Float64Array => {
      for (const coefficients of [alpha, beta])
        coefficients.forEach((value, i) => {
          for (let t = 0; t <= i; t++) out[t] += value * state[0] * byLog;
        });
      return out;
    };
    const sides = (i: number, of: (base: number, sign: number) => number): Float64Array =>
      setCombination(spare, 0, [of(1 - gamma[i], -1), of(1 + gamma[i], 1)], [rises, falls]);
    const kappa = (power: number, value: number, at = shapes): number =>
      shockMoment(family.at(at), power)(Math.min(1, Math.max(-1, value)));
    return [
      ...shockSlopes.map((slope) => (out: Float64Array) => {
        setProduct(this.lagged(other), writeRatios(this.lagged(other), delta, shocks), slope);
        out.fill(0);
        terms.forEach((term, i) =>
          addTerm(
            out,
            i,
            () => setProduct(spare, term, other),
            () => 0,
          ),
        );
        const byLog = meanSquareSlope(problem, shocks, slope) / meanSquareOf(problem, shocks);
        return addPresample(out, (delta / 2) * byLog);
      }),
      (out) => out.fill(k),
      ...terms.map((term, i) => () => this.lagged(term, i + 1)),
      ...gamma.map((value, i) => (out: Float64Array) => {
        const write = (): Float64Array => sides(i, (base, sign) => sign * delta * base ** (delta - 1));
        return addTerm(out.fill(0), i, write, (step) => kappa(delta, value + step));
      }),
      ...beta.map((_, j) => () => this.lagged(state, j + 1)),
      (out) => {
        setCombination(out, 0, [k * this.byDelta], [this.lagged(intercept)]);
        terms.forEach((term, i) => {
          const write = (): Float64Array => {
            addProduct(
              sides(i, (base) => base ** delta * Math.log(base)),
              1,
              term,
              logs,
            );
            return spare;
          };
          addTerm(out, i, write, (step) => kappa(delta + step, gamma[i]));
        });
        return addPresample(out, this.logStart / 2);
      },
      ...problem.columns.map(
        ({ values }) =>
          (out: Float64Array) =>
            setCombination(out, 0, [k], [values]),
      ),
      ...family.parameters.map(({ name }) => {
        if (missing.length === 0) return null;
        return (out: Float64Array) => {
          out.fill(0);
          gamma.forEach((value, i) =>
            addTerm(
              out,
              i,
              () => spare.fill(0),
              (step) => kappa(delta, value, { ...shapes, [name]: shapes[name] + step }),
            ),
          );
          return out;
        };
      }),
    ];
  }

  /** The coefficients in θ, and the place of δ. */
  protected read(
    theta: Float64Array,
  ): Record<'alpha' | 'gamma' | 'beta', number[]> & { delta: number; place: number } {
    const { arch, garch } = this.problem.structure.settings;
    const first = this.problem.mean.shocks.size + 1;
    const place = first + 2 * arch + garch;
    const [alpha, gamma] = [first, first + arch].map((from) => [...theta.subarray(from, from + arch)]);
    return { alpha, gamma, beta: [...theta.subarray(place - garch, place)], delta: theta[place], place };
  }

  /** A column's values `lag` rows before each row. */
  protected lagged(column: Float64Array, lag = 0): Float64Array {
    return column.subarray(this.lead - lag, this.lead - lag + this.rows);
  }
}
