import type { Params, Process, State, Stepper } from './contracts';
import { check, invalidOption, readOptions } from './options';
import { typicalValue } from './process/typical-columns';

export interface ResponseOptions {
  /** The state to start from; the process's `typicalState` by default. */
  readonly state?: State;
  /** The value at which a column of `x` is held: by default its mean in a fit, and else 0. */
  readonly x?: Params;
}

export interface NewsImpactOptions extends ResponseOptions {
  /** The shocks ε, in the unit of the returns. By default 100 from −5 σ to 5 σ, which leave out 0. */
  readonly shocks?: ArrayLike<number>;
}

/** The next σ² against the last shock ε. It is plain JSON. */
export interface NewsImpact {
  /** σ of the row on which the shock falls. */
  readonly sigma: number;
  readonly shocks: readonly number[];
  readonly variance: readonly number[];
}

const MOST_SHOCKS = 80_000;
const MONDAY = Date.UTC(2000, 0, 3);
/** Dates must rise, so the rows are the seconds of one day. */
const momentOf = (row: number): string => new Date(MONDAY + 1000 * row).toISOString().slice(0, 19);

const responseChecks = {
  state: check.asGiven,
  x: check.rule<Params>(
    'finite numbers by column',
    (x) => typeof x === 'object' && x !== null && Object.values(x).every(Number.isFinite),
  ),
};

function readShocks(shocks: ArrayLike<number>): number[] {
  const values = shocks?.length <= MOST_SHOCKS ? Array.from(shocks) : [];
  if (values.length > 0 && values.every(Number.isFinite)) return values;
  throw invalidOption('shocks', `must be a list of 1 to ${MOST_SHOCKS} finite numbers.`);
}

/** A stepper over rows on which no regressor moves. Calendar terms are held at a Monday in January. */
function neutralStepper(process: Process, length: number, { state, x = {} }: ResponseOptions): Stepper {
  const { columns, name } = process.model;
  const unknown = Object.keys(x).find((column) => !columns.includes(column));
  if (unknown !== undefined) throw invalidOption('x', `has "${unknown}", which ${name} does not read.`);
  const held = columns.map((column) => [column, typicalValue(column, x, process.constants)] as const);
  return process.stepper({
    state: state ?? process.typicalState(Object.fromEntries(held)),
    length,
    dates: Array.from({ length }, (_, row) => momentOf(row)),
    x: Object.fromEntries(held.map(([column, value]) => [column, new Float64Array(length).fill(value)])),
  });
}

/** The news impact curve (Engle and Ng 1993): σ² of the next row against this row's shock ε, all else typical. */
export function newsImpact(process: Process, options: NewsImpactOptions = {}): NewsImpact {
  readOptions('newsImpact()', options, { ...responseChecks, shocks: check.asGiven });
  const stepper = neutralStepper(process, 2, options);
  stepper.predict(0);
  const { sigma } = stepper;
  const shocks =
    options.shocks === undefined
      ? Array.from({ length: 100 }, (_, i) => (sigma * (2 * i - 99) * 5) / 99)
      : readShocks(options.shocks);
  const variance = shocks.map((shock) => {
    stepper.predict(0);
    stepper.advance(0, shock / sigma);
    stepper.predict(1);
    return stepper.sigma ** 2;
  });
  return { sigma, shocks, variance };
}

/**
 * The path of σ² through a sequence of standardised shocks z (Francq, Wintenberger and Zakoïan 2012, figure 1).
 * Element t is known before shock t, so the path is one longer than the shocks.
 */
export function shockResponse(
  process: Process,
  shocks: ArrayLike<number>,
  options: ResponseOptions = {},
): Float64Array {
  readOptions('shockResponse()', options, responseChecks);
  const z = readShocks(shocks);
  const variance = new Float64Array(z.length + 1);
  const stepper = neutralStepper(process, variance.length, options);
  for (let row = 0; row < variance.length; row++) {
    stepper.predict(row);
    variance[row] = stepper.sigma ** 2;
    if (row < z.length) stepper.advance(row, z[row]);
  }
  return variance;
}
