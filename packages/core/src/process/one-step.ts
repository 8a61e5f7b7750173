import { redate } from './terms/built-in';
import type { Rows } from '../data/sample';
import { calendarOf } from '../data/calendar';
import type { Fit, State } from '../contracts';
import { dynamicsOf } from './dynamics';
import { historyOf, type Remembered } from './history';
import type { Specification } from './specification';
import { allTerms, resume, TapeStepper } from './stepper';
import type { Tape } from './tape';

/** A fit's recursion on a tape of one row, which is used again for every observation. */
export class OneStep {
  /** Whether the next mean and σ depend on the date. */
  readonly readsDates: boolean;
  /** The row's value of each of the model's columns. They are written before `predict`, and so is its date. */
  readonly x: readonly Float64Array[];
  readonly stepper: TapeStepper;
  private readonly rows: Rows & { readonly dates: string[] };
  private readonly tape: Tape;
  private readonly channels: readonly Remembered[];

  constructor(specification: Specification, { model, params, constants, state }: Fit) {
    const names = Object.keys(params);
    this.readsDates = allTerms(specification).some(
      ({ source, name }) => source === 'dates' && names.some((own) => own.endsWith(name)),
    );
    const x = new Map(model.columns.map((column) => [column, Float64Array.of(NaN)]));
    const dynamics = dynamicsOf(specification, params, constants);
    this.rows = { length: 1, dates: [state.date ?? '1970-01-01'], seconds: null, x, ...calendarOf(state) };
    const bound = resume(dynamics, this.rows, state);
    this.stepper = new TapeStepper(dynamics, bound);
    this.tape = bound.tape;
    this.x = model.columns.map((column) => this.stepper.regressor(column));
    this.channels = this.tape.remembered();
  }

  setDate(date: string): void {
    if (date !== this.rows.dates[0]) redate(this.rows, date);
  }

  /** Makes the row that was observed the latest of the past. Until then, nothing has changed. */
  moveOn(): void {
    const { channels, tape } = this;
    const { lead } = tape;
    for (let i = 0; i < channels.length; i++) {
      const { values, lags } = channels[i];
      if (lags === 1) values[lead - 1] = values[lead];
      else values.copyWithin(lead - lags, lead - lags + 1);
    }
    tape.rewrites.count++;
  }

  history(): State['history'] {
    const { lead } = this.tape;
    return historyOf(
      this.channels.map((channel) => ({ ...channel, values: channel.values.subarray(0, lead) })),
    );
  }
}
