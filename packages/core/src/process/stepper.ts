import type { State, Stepper, StepperOptions } from '../contracts';
import { nextDates } from '../dates/next-dates';
import { LogvolError } from '../errors';
import { check } from '../options';
import { readRows, type Rows } from '../sample';
import { loadHistory, saveHistory, stateCheck, type Remembered } from './history';
import { Tape } from './tape';
import type { Term } from '../terms/term';
import { ShockRule } from '../model/zeros';
import { bindDynamics, requireFinite, stateOf, type Bound, type Dynamics } from './dynamics';

export class TapeStepper implements Stepper {
  mean = NaN;
  sigma = NaN;
  readonly size: number;
  private readonly bound: Bound;
  private readonly earlierDates: readonly string[];
  private readonly shift: number;
  private readonly rule: ShockRule;
  private readonly written: Float64Array[];
  private readonly carried: readonly Remembered[];

  constructor({ specification, params }: Dynamics, bound: Bound, earlierDates: readonly string[] = []) {
    this.bound = bound;
    this.earlierDates = earlierDates;
    this.shift = specification.shift ?? 0;
    this.rule = new ShockRule(specification.zeros, params, bound.constants);
    this.written = ['return', 'filled', 'residual', 'shock', 'sigma'].map((name) => bound.tape.channel(name));
    this.carried = bound.tape.remembered().filter(({ name }) => !name.startsWith('x:'));
    this.size = this.carried.reduce((sum, { lags }) => sum + lags, 0);
  }

  predict(row: number): void {
    const { tape, mean, recursion } = this.bound;
    this.sigma = recursion.sigma(tape.lead + row);
    this.mean = mean(tape.lead + row) + this.shift * this.sigma;
    requireFinite(this.mean, this.sigma, tape.rows, row);
  }

  advance(row: number, z: number): number {
    const { written, bound } = this;
    const t = bound.tape.lead + row;
    const residual = this.sigma * (z + this.shift);
    const value = this.mean + this.sigma * z;
    written[0][t] = written[1][t] = value;
    written[2][t] = residual;
    // A drawn shock is exact however small it is, so only a true zero meets the zero policy.
    written[3][t] = residual === 0 ? this.rule.of(value, 0) : residual;
    written[4][t] = this.sigma;
    bound.recursion.record(t);
    return value;
  }

  observe(row: number, value: number): number {
    const { written, bound } = this;
    const t = bound.tape.lead + row;
    const mean = this.mean - this.shift * this.sigma;
    written[0][t] = value;
    written[1][t] = Number.isNaN(value) ? mean : value;
    written[2][t] = written[1][t] - mean;
    written[3][t] = this.rule.of(value, value - mean);
    written[4][t] = this.sigma;
    bound.recursion.record(t);
    return written[3][t];
  }

  regressor(column: string): Float64Array {
    return this.bound.tape.regressor(column).subarray(this.bound.tape.lead);
  }

  save(row: number, store: Float64Array, offset: number): void {
    saveHistory(this.carried, this.bound.tape.lead + row, store, offset);
  }

  load(row: number, store: Float64Array, offset: number): void {
    loadHistory(this.carried, this.bound.tape.lead + row, store, offset);
  }

  state(): State {
    return stateOf(this.bound, this.earlierDates);
  }
}

export function allTerms({ specification }: Dynamics): Term[] {
  return [...specification.mean.regressors, ...specification.regressors];
}

/** How many rows ahead a column is known from its past alone: its shortest lag. */
function knownAhead(dynamics: Dynamics, column: string): number {
  const { mean, columns } = dynamics.specification;
  if (columns.includes(column) || mean.custom?.columns?.includes(column)) return 0;
  return Math.min(...allTerms(dynamics).flatMap((term) => (term.column === column ? term.lags : [])));
}

/** The rows after a state. Dates follow from its latest ones, and a column's last values may go unread. */
export function rowsAhead(dynamics: Dynamics, { state, length, dates, x = {} }: StepperOptions): Rows {
  const columns = dynamics.columns.map((column) => {
    const needed = Math.max(0, length - knownAhead(dynamics, column));
    const given = Object.hasOwn(x, column) ? x[column] : [];
    if (given.length < needed) {
      throw new LogvolError(
        'missing-regressors',
        `The regressor "${column}" needs ${needed} future values and has ${given.length}. ` +
          'Supply them in x (--future FILE), or give the regressor a lag that reaches as far.',
        { option: 'future' },
      );
    }
    return [column, Array.from({ length }, (_, row) => (row < needed ? given[row] : (given[row] ?? 0)))];
  });
  const usesDates = allTerms(dynamics).some(({ source }) => source === 'dates');
  const ahead =
    dates ?? (usesDates && state.date !== null ? nextDates(state.recentDates, length) : undefined);
  return readRows(length, { dates: ahead, x: Object.fromEntries(columns) }, dynamics.columns);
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
