import type { State } from '../contracts';
import type { Rows } from '../sample';
import { historyOf, resumeHistory, type Remembered } from './history';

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
 */
export class Tape {
  readonly lead: number;
  readonly rows: Rows;
  private readonly channels = new Map<string, Float64Array>();
  private readonly reach = new Map<string, number>();

  constructor(lead: number, rows: Rows) {
    this.lead = lead;
    this.rows = rows;
  }

  /** A channel. Whoever looks back on it says how far, and so much of it goes into the state. */
  channel(name: string, lags = 0): Float64Array {
    if (lags > this.lead) throw new RangeError(`An equation reads ${name} further back than its lags say.`);
    if (lags > (this.reach.get(name) ?? 0)) this.reach.set(name, lags);
    let values = this.channels.get(name);
    if (values === undefined) {
      values = new Float64Array(this.lead + this.rows.length);
      this.channels.set(name, values);
    }
    return values;
  }

  /** A column of `x`, as a channel. */
  regressor(name: string, lags = 0): Float64Array {
    const isNew = !this.channels.has(`x:${name}`);
    const values = this.channel(`x:${name}`, lags);
    const given = this.rows.x.get(name);
    if (given === undefined)
      throw new RangeError(`An equation reads "${name}", which is not among its columns.`);
    if (isNew) values.set(given, this.lead);
    return values;
  }

  /** The channels that are looked back on, with how far. */
  remembered(): Remembered[] {
    return [...this.reach].map(([name, lags]) => ({ name, values: this.channel(name), lags }));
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
