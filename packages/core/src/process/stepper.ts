import type { State, Stepper, StepperOptions } from '../contracts';
import { nextDates } from '../data/next-dates';
import { LogvolError } from '../errors';
import { check } from '../options/check';
import { readRows, type Rows } from '../data/sample';
import { loadHistory, saveHistory, stateCheck, type Remembered } from './history';
import { lanesOn, type Lanes } from './lanes';
import { isRegressorChannel, Tape } from './tape';
import type { Term } from './terms/term';
import type { Specification } from './specification';
import { ShockRule } from './zeros';
import { bindDynamics, requireFinite, stateOf, type Bound, type Dynamics } from './dynamics';
import { bySurface, named, say } from '../options/say';
import { following } from '../data/calendar';

const SUPPLY = bySurface({
  library: say`Supply them in ${named('x')}, or`,
  command: say`Supply them in ${named('future', 'FILE')}, or`,
  page: say`Supply them in ${named('future')}, or`,
});

/** Runs both equations row by row, for filtering, simulation and forecasting alike. */
export class TapeStepper implements Stepper {
  mean = NaN;
  sigma = NaN;
  /** The predicted mean less κ σ: what the return is measured from. */
  level = NaN;
  private readonly bound: Bound;
  private readonly earlierDates: readonly string[];
  private readonly shift: number;
  private readonly rule: ShockRule;
  private readonly lead: number;
  private readonly returns: Float64Array;
  private readonly filled: Float64Array;
  private readonly residuals: Float64Array;
  private readonly shocks: Float64Array;
  private readonly sigmas: Float64Array;
  /** The latest draws. */
  private z = NaN;
  private u = NaN;
  private readonly second: readonly [isDrawn: Float64Array, innovation: Float64Array] | null;
  /** On an opening tape, the first rows with a mean, with a shock and with a σ. */
  private readonly opening: { readonly dropped: number; readonly start: number; readonly first: number };
  private readonly isMeanShared: boolean;
  private carriedChannels: readonly Remembered[] | undefined;

  constructor({ specification, params }: Dynamics, bound: Bound, earlierDates: readonly string[] = []) {
    const { tape } = bound;
    const { mean, start, first, observed } = specification;
    this.bound = bound;
    this.earlierDates = earlierDates;
    this.shift = specification.shift ?? 0;
    this.rule = new ShockRule(specification.zeros, params, bound.constants);
    this.lead = tape.lead;
    this.returns = tape.channel('return');
    this.filled = tape.channel('filled');
    this.residuals = tape.channel('residual');
    this.shocks = tape.channel('shock');
    this.sigmas = tape.channel('sigma');
    this.second = observed === undefined ? null : [tape.shared('isDrawn'), tape.shared('innovation')];
    this.isMeanShared =
      mean.lags === 0 && mean.regressors.every(({ source }) => source === 'dates') && !mean.custom;
    this.opening = tape.isOpening
      ? { dropped: mean.dropped, start, first }
      : { dropped: 0, start: 0, first: -1 };
  }

  private get carried(): readonly Remembered[] {
    return (this.carriedChannels ??= this.bound.tape
      .remembered()
      .filter(({ name }) => !isRegressorChannel(name)));
  }

  get size(): number {
    return this.carried.reduce((sum, { lags }) => sum + lags, 0);
  }

  predict(row: number): void {
    if (row <= this.opening.first) return this.predictOpening(row);
    this.sigma = this.bound.recursion.sigma(this.lead + row);
    this.predictMean(row);
  }

  private predictOpening(row: number): void {
    const { mean, recursion, constants } = this.bound;
    const t = this.lead + row;
    if (row === this.opening.first) {
      this.sigma = constants.firstSigma ?? recursion.sigma(t);
      return this.predictMean(row);
    }
    this.sigma = constants.rootMeanSquare;
    this.mean = this.level = row < this.opening.dropped ? constants.meanReturn : mean(t);
  }

  private predictMean(row: number): void {
    const { bound, sigma } = this;
    const t = this.lead + row;
    let level = bound.mean(t);
    if (bound.recursion.inMean) level += bound.recursion.inMean(t, sigma);
    const mean = level + this.shift * sigma;
    this.level = level;
    this.mean = mean;
    // Any number that is not finite makes this NaN.
    if (!(sigma > 0 * (mean + sigma))) requireFinite(mean, sigma, bound.tape.rows, row);
  }

  advance(row: number, z: number): number {
    return this.advanceBoth(row, z, NaN);
  }

  /** It is short so that it is inlined: a number that is passed to a call, or back, is boxed. */
  advanceBoth(row: number, z: number, u: number): number {
    this.z = z;
    this.u = u;
    this.writeDraw(row);
    return this.mean + this.sigma * z;
  }

  private writeDraw(row: number): void {
    const { bound, second, sigma, z } = this;
    const t = this.lead + row;
    const residual = sigma * (z + this.shift);
    const value = this.mean + sigma * z;
    this.returns[t] = this.filled[t] = value;
    this.residuals[t] = this.shocks[t] = residual;
    // A drawn shock is exact however small it is, so only a true zero meets the zero policy.
    if (residual === 0) this.shocks[t] = this.rule.of(value, 0);
    this.sigmas[t] = sigma;
    if (second) {
      second[0][t] = 1;
      second[1][t] = this.u;
    }
    bound.recursion.record(t);
  }

  observe(row: number, value: number): number {
    if (this.second) this.second[0][this.bound.tape.lead + row] = 0;
    return this.follow(row, value);
  }

  /** Takes a return from elsewhere, be it seen or drawn, and answers its shock. */
  follow(row: number, value: number): number {
    const { filled, shocks, level, opening } = this;
    const t = this.lead + row;
    this.returns[t] = value;
    filled[t] = Number.isNaN(value) ? level : value;
    this.residuals[t] = row < opening.dropped ? 0 : filled[t] - level;
    if (row < opening.start) return NaN;
    shocks[t] = this.rule.of(value, value - level);
    this.sigmas[t] = this.sigma;
    this.bound.recursion.record(t);
    return shocks[t];
  }

  /** Many paths at once from row 0, if they share their mean and their recursion has that form. */
  lanes(paths: number): Lanes | null {
    const { bound, lead, shift, rule } = this;
    const { tape, recursion } = bound;
    if (!this.isMeanShared || this.second || tape.isOpening || recursion.inMean) return null;
    const own = recursion.lanes?.(lead, paths);
    const refuse = (mean: number, sigma: number, row: number): void =>
      requireFinite(mean, sigma, tape.rows, row);
    return own
      ? lanesOn(own, { levelOf: (row) => bound.mean(lead + row), shift, rule, refuse }, paths)
      : null;
  }

  regressor(column: string): Float64Array {
    return this.bound.tape.regressor(column).subarray(this.bound.tape.lead);
  }

  save(row: number, store: Float64Array, offset: number): void {
    saveHistory(this.carried, this.bound.tape.lead + row, store, offset);
  }

  load(row: number, store: Float64Array, offset: number): void {
    this.bound.tape.rewrites.count++;
    loadHistory(this.carried, this.bound.tape.lead + row, store, offset);
  }

  state(): State {
    return stateOf(this.bound, this.earlierDates);
  }
}

export function allTerms({ mean, regressors, members = [] }: Specification): Term[] {
  return [...mean.regressors, ...regressors, ...members.flatMap(allTerms)];
}

/** How many rows ahead a column is known from its past alone: its shortest lag. */
function knownAhead(specification: Specification, column: string): number {
  const { mean, columns, members = [] } = specification;
  if (columns.includes(column) || mean.custom?.columns?.includes(column)) return 0;
  return Math.min(
    ...allTerms(specification).flatMap((term) => (term.column === column ? term.lags : [])),
    ...members.map((member) => knownAhead(member, column)),
  );
}

/** The rows after a state. Dates follow from its latest ones, and a column's last values may go unread. */
export function rowsAhead(dynamics: Dynamics, options: StepperOptions): Rows {
  const { state, length, dates, x = {}, zone, holidays } = following(options, options.state);
  const { observed } = dynamics.specification;
  const columns = dynamics.columns.map((column) => {
    const needed = Math.max(0, length - knownAhead(dynamics.specification, column));
    const given = Object.hasOwn(x, column) ? x[column] : [];
    if (column === observed) return [column, Array.from({ length }, (_, row) => given[row] ?? NaN)];
    if (given.length < needed) {
      throw new LogvolError(
        'missing-regressors',
        say`The exogenous regressor "${column}" needs ${needed} future values and has ${given.length}. ${SUPPLY} give the regressor a lag that reaches as far.`,
        { option: 'future' },
      );
    }
    return [column, Array.from({ length }, (_, row) => (row < needed ? given[row] : (given[row] ?? 0)))];
  });
  const usesDates = allTerms(dynamics.specification).some(({ source }) => source === 'dates');
  const ahead =
    dates ??
    (usesDates && state.date !== null ? nextDates(state.recentDates, length, { zone, holidays }) : undefined);
  return readRows(
    length,
    { dates: ahead, x: Object.fromEntries(columns), zone, holidays },
    dynamics.columns,
    observed,
  );
}

export function resume(dynamics: Dynamics, rows: Rows, state: State): Bound {
  stateCheck(state, 'state');
  const bound = bindDynamics(dynamics, new Tape(dynamics.lead, rows), state.constants);
  bound.tape.resume(state.history);
  return bound;
}

export function createStepper(dynamics: Dynamics, options: StepperOptions): Stepper {
  check.wholeNumber(1, Infinity)(options.length, 'length');
  const { state } = options;
  return new TapeStepper(dynamics, resume(dynamics, rowsAhead(dynamics, options), state), state.recentDates);
}
