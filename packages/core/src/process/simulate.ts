import { createRandom, type Random } from '@logvol/distributions';
import type { Params, Path, SimulateOptions, State } from '../contracts';
import { nextDates } from '../data/next-dates';
import { calendarChecks, invalidOption, check, readOptions, rowChecks } from '../options/check';
import { named, say } from '../options/say';
import { readRows, type Rows } from '../data/sample';
import { Tape } from './tape';
import {
  datedState,
  bindDynamics,
  observedOn,
  stateOf,
  typicalConstants,
  writePresample,
  type Bound,
  type Dynamics,
} from './dynamics';
import { allTerms, resume, rowsAhead, TapeStepper } from './stepper';
import { typicalValue } from './typical-columns';
import { CALENDARS } from './terms/built-in';

const MAX_ROWS = 50_000_000;

export const zeroSharesCheck = check.rule<readonly number[]>(
  'a list of chances from 0 to 1',
  (list) =>
    (Array.isArray(list) || list instanceof Float64Array) &&
    list.length > 0 &&
    [...list].every((share: unknown) => typeof share === 'number' && share >= 0 && share <= 1),
);

const simulateChecks = {
  length: check.wholeNumber(1, MAX_ROWS),
  seed: check.wholeNumber(-Infinity, Infinity),
  burnIn: check.wholeNumber(0, MAX_ROWS),
  zeroShare: check.rule<number>(
    'at least 0 and below 1',
    (share) => typeof share === 'number' && share >= 0 && share < 1,
  ),
  zeroShares: zeroSharesCheck,
  dates: check.asGiven,
  x: rowChecks.x,
  ...calendarChecks,
  state: check.asGiven,
};

function draw(dynamics: Dynamics, bound: Bound, random: Random): Omit<Path, 'state'> {
  const hasSecond = dynamics.specification.observed !== undefined;
  const { length, dates } = bound.tape.rows;
  const stepper = new TapeStepper(dynamics, bound);
  const [returns, mean, sigma, residuals, z] = Array.from({ length: 5 }, () => new Float64Array(length));
  for (let row = 0; row < length; row++) {
    stepper.predict(row);
    z[row] = dynamics.density.sample(random);
    returns[row] = stepper.advanceBoth(row, z[row], hasSecond ? random.normal() : NaN);
    mean[row] = stepper.mean;
    sigma[row] = stepper.sigma;
    residuals[row] = stepper.sigma * z[row];
  }
  return { returns, dates, mean, sigma, residuals, z, ...observedOn(dynamics, bound) };
}

/** Rows until a millionth of the start is left. A process that never forgets gets none. */
export function defaultBurnIn(persistence: number | null, lead: number): number {
  if (persistence === null) return 1000 + lead;
  if (persistence >= 1) return 0;
  return lead + Math.min(Math.max(Math.ceil(Math.log(1e-6) / Math.log(persistence)), 200), 100_000);
}

/** The state after a burn-in from typical values. Its dates and regressors are the given ones, repeated. */
function burnIn(dynamics: Dynamics, rows: Rows, length: number, random: Random): State {
  const repeat = <Value>(values: ArrayLike<Value>): Value[] =>
    Array.from({ length }, (_, row) => values[row % rows.length]);
  const x = new Map([...rows.x].map(([name, values]) => [name, Float64Array.from(repeat(values))]));
  const tape = new Tape(dynamics.lead, {
    ...rows,
    length,
    dates: rows.dates && repeat(rows.dates),
    seconds: null,
    x,
  });
  const constants = typicalConstants(dynamics);
  const bound = bindDynamics(dynamics, tape, constants);
  for (const [name, values] of rows.x) tape.regressor(name).fill(values[0], 0, tape.lead);
  writePresample(bound, 0);
  draw(dynamics, bound, random);
  return { history: tape.history(), constants, ...datedState([], rows) };
}

/** The state from which a burn-in starts. */
export function typicalState(dynamics: Dynamics, held: Params): State {
  const x = new Map(
    dynamics.columns.map((name) => [name, Float64Array.of(typicalValue(name, held, dynamics.constants))]),
  );
  const hasHolidays = allTerms(dynamics.specification).some(({ group }) => group === 'holiday');
  return burnIn(
    dynamics,
    { length: 1, dates: [], seconds: null, x, ...(hasHolidays && { holidays: [] }) },
    0,
    createRandom(1),
  );
}

/** Days from Monday 3 January 2000: weekdays, or every day if the process has a weekend dummy. With hour dummies, their hours. */
export function madeUpDates(params: Params, length: number): string[] {
  const weekends = Object.keys(params).some((name) => /^(day|meanDay)\[(Sat|Sun)\]$/.test(name));
  const perDay = Object.keys(params).some((name) => /^(hour|meanHour)\[/.test(name)) ? 24 : 1;
  const days = nextDates([weekends ? '2000-01-02' : '1999-12-31'], Math.ceil(length / perDay));
  return perDay === 1
    ? days
    : days.flatMap((day) => CALENDARS.hour.levels.map((hour) => `${day}T${hour}:00:00`)).slice(0, length);
}

function rowsToSimulate(dynamics: Dynamics, options: SimulateOptions): Rows {
  const { length, state, x } = options;
  if (state !== undefined) return rowsAhead(dynamics, { ...options, state });
  const usesDates = allTerms(dynamics.specification).some(({ source }) => source === 'dates');
  const dates = options.dates ?? (usesDates ? madeUpDates(dynamics.params, length) : undefined);
  const { observed } = dynamics.specification;
  const drawn = observed === undefined ? x : { ...x, [observed]: new Float64Array(length).fill(NaN) };
  return readRows(length, { ...options, dates, x: drawn }, dynamics.columns, observed);
}

export function readSimulateOptions(options: Omit<SimulateOptions, 'state'> & { readonly state?: object }): {
  length: number;
  seed: number;
  /** Empty if no return is hidden. */
  zeroShares: readonly number[];
} {
  const { length, seed, zeroShare, zeroShares } = readOptions('a simulation', options, simulateChecks);
  if (length === undefined)
    throw invalidOption('length', 'is needed: the number of observations to simulate.');
  if (seed === undefined) throw invalidOption('seed', 'is needed, so that the draws can be repeated.');
  if (options.state !== undefined && options.burnIn !== undefined) {
    throw invalidOption(
      'burnIn',
      'would throw away the observations that follow the state. Leave one of them out.',
    );
  }
  if (zeroShare && zeroShares)
    throw invalidOption('zeroShares', say`takes the place of ${named('zeroShare')}. Give one of them.`);
  return { length, seed, zeroShares: zeroShares ?? (zeroShare ? [zeroShare] : []) };
}

/** Shows a share of the returns as 0. Give the masks a stream of their own, so that one seed gives the same unseen returns for every share. */
export function maskZeros(path: Omit<Path, 'state'>, shares: readonly number[], masks: Random): void {
  for (let row = 0; row < path.returns.length && shares.length > 0; row++) {
    if (masks.uniform() >= shares[row % shares.length]) continue;
    path.returns[row] = 0;
    path.residuals[row] = path.z[row] = NaN;
  }
}

export function simulate(dynamics: Dynamics, options: SimulateOptions): Path {
  const { seed, zeroShares } = readSimulateOptions(options);
  const rows = rowsToSimulate(dynamics, options);
  const random = createRandom(seed);
  const state =
    options.state ??
    burnIn(
      dynamics,
      rows,
      options.burnIn ?? defaultBurnIn(dynamics.variance.persistence, dynamics.lead),
      random,
    );
  const bound = resume(dynamics, rows, state);
  const path = draw(dynamics, bound, random);
  maskZeros(path, zeroShares, createRandom(seed, 1));
  return { ...path, state: stateOf(bound, state.recentDates) };
}
