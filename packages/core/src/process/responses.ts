import type { Params, Process, State, Stepper } from '../contracts';
import { requireProcess } from '../options/require-fit';
import { check, invalidOption, readOptions } from '../options/check';
import { typicalDays } from './typical-days';
import { typicalValue } from './typical-columns';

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
  /** σ of the observation on which the shock falls. */
  readonly sigma: number;
  readonly shocks: readonly number[];
  readonly variance: readonly number[];
}

const MOST_SHOCKS = 80_000;
/** Dates must rise, so the rows are the seconds of one day. */
const momentOf = (day: number, row: number): string => new Date(day + 1000 * row).toISOString().slice(0, 19);

const responseChecks = {
  state: check.asGiven,
  x: check.numbersByName,
};

function readShocks(shocks: ArrayLike<number>): number[] {
  const values = shocks?.length <= MOST_SHOCKS ? Array.from(shocks) : [];
  if (values.length > 0 && values.every(Number.isFinite)) return values;
  throw invalidOption('shocks', `must be a list of 1 to ${MOST_SHOCKS} finite numbers.`);
}

/** exp(mean ln value): in a model of ln σ² this is σ² with each calendar dummy at its mean. */
function geometricMean(values: readonly number[]): number {
  if (values.length === 1) return values[0];
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** For each typical day, a stepper over rows on which no regressor moves. */
function neutralSteppers(process: Process, length: number, { state, x = {} }: ResponseOptions): Stepper[] {
  requireProcess(process);
  const { columns, name } = process.model;
  const unknown = Object.keys(x).find((column) => !columns.includes(column));
  if (unknown !== undefined) throw invalidOption('x', `has "${unknown}", which ${name} does not read.`);
  const held = columns.map((column) => [column, typicalValue(column, x, process.constants)] as const);
  const start = state ?? process.typicalState(Object.fromEntries(held));
  return typicalDays(process).map((day) =>
    process.stepper({
      state: start,
      length,
      dates: Array.from({ length }, (_, row) => momentOf(day, row)),
      x: Object.fromEntries(held.map(([column, value]) => [column, new Float64Array(length).fill(value)])),
    }),
  );
}

/** The news impact curve (Engle and Ng 1993): σ² of the next observation against this observation's shock ε, all else typical. */
export function newsImpact(process: Process, options: NewsImpactOptions = {}): NewsImpact {
  readOptions('newsImpact()', options, { ...responseChecks, shocks: check.asGiven });
  const steppers = neutralSteppers(process, 2, options);
  for (const stepper of steppers) stepper.predict(0);
  const sigma = geometricMean(steppers.map((stepper) => stepper.sigma));
  const shocks =
    options.shocks === undefined
      ? Array.from({ length: 100 }, (_, i) => (sigma * (2 * i - 99) * 5) / 99)
      : readShocks(options.shocks);
  const variance = shocks.map((shock) =>
    geometricMean(
      steppers.map((stepper) => {
        stepper.predict(0);
        stepper.advance(0, shock / stepper.sigma);
        stepper.predict(1);
        return stepper.sigma ** 2;
      }),
    ),
  );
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
  const steppers = neutralSteppers(process, variance.length, options);
  for (let row = 0; row < variance.length; row++) {
    for (const stepper of steppers) stepper.predict(row);
    variance[row] = geometricMean(steppers.map(({ sigma }) => sigma ** 2));
    if (row < z.length) for (const stepper of steppers) stepper.advance(row, z[row]);
  }
  return variance;
}
