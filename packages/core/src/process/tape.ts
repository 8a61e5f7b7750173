import type { State } from '../contracts';
import type { Rows } from '../data/sample';
import { historyOf, resumeHistory, type Remembered } from './history';

/** Whether a channel holds a column of `x`, which a model shares with its members. */
export const isRegressorChannel = (name: string): boolean => name.startsWith('x:');

/**
 * The quantities that equations read and write, each a channel with one value a row. Row 0 of the data is at
 * index `lead`; the places before it hold the presample, or the history that a state brings.
 *
 * Every process has these channels, and a variance equation adds its own:
 * - `return`: as given, NaN if missing
 * - `filled`: the return, or its conditional mean if missing
 * - `residual`: `filled` less the mean equation
 * - `shock`: the residual as the zero policy hands it to the variance equation, NaN if missing
 * - `sigma`
 *
 * A model with an observed series shares three more with its members: `isDrawn` is 1 on a simulated row, `innovation`
 * is u, and `observedValue` the series with its gaps filled.
 */
export class Tape {
  readonly lead: number;
  readonly rows: Rows;
  /** Whether row 0 is the first of a sample, so that the first rows may only feed lags. */
  isOpening = false;
  /** How often its past was replaced, which tells a recursion that sums it has kept are stale. Members share it. */
  readonly rewrites = { count: 0 };
  private prefix = '';
  private channels = new Map<string, Float64Array>();
  private reach = new Map<string, number>();

  constructor(lead: number, rows: Rows) {
    this.lead = lead;
    this.rows = rows;
  }

  /** A channel. Whoever looks back on it says how far, and so much of it goes into the state. */
  channel(name: string, lags = 0): Float64Array {
    return this.shared(this.prefix + name, lags);
  }

  /** A channel that a model has in common with its members. */
  shared(name: string, lags = 0): Float64Array {
    if (lags > this.lead) throw new RangeError(`An equation reads ${name} further back than its lags say.`);
    if (lags > (this.reach.get(name) ?? 0)) this.reach.set(name, lags);
    let values = this.channels.get(name);
    if (values === undefined) {
      values = new Float64Array(this.lead + this.rows.length);
      this.channels.set(name, values);
    }
    return values;
  }

  /** The same tape for a member of the model, whose channels are its own. */
  scope(member: string): Tape {
    return Object.assign(new Tape(this.lead, this.rows), this, { prefix: `${this.prefix}${member}.` });
  }

  /** A column of `x`, as a channel. */
  regressor(name: string, lags = 0): Float64Array {
    const isNew = !this.channels.has(`x:${name}`);
    const values = this.shared(`x:${name}`, lags);
    const given = this.rows.x.get(name);
    if (given === undefined)
      throw new RangeError(`An equation reads "${name}", which is not among its columns.`);
    if (isNew) values.set(given, this.lead);
    return values;
  }

  /** The channels that are looked back on, with how far. */
  remembered(): Remembered[] {
    return [...this.reach].map(([name, lags]) => ({ name, values: this.shared(name), lags }));
  }

  /** What the rows leave behind. */
  history(): State['history'] {
    return historyOf(this.remembered());
  }

  /** Puts a history before row 0. The equations must be bound first, so that the tape knows what they need. */
  resume(history: State['history']): void {
    resumeHistory(this.remembered(), this.lead, history);
  }
}
