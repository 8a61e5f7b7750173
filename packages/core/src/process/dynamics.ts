import type { Density } from '@logvol/distributions';
import type { Calendar, Params, Path, State } from '../contracts';
import { recentOf } from '../data/next-dates';
import { LogvolError } from '../errors';
import type { Rows } from '../data/sample';
import { invalidOption } from '../options/check';
import { columnsRead, type Recursion, type Specification, type VarianceEquation } from './specification';
import type { Tape } from './tape';
import { named, placeOf, say } from '../options/say';
import { calendarOf } from '../data/calendar';

/** A specification with parameters: what filtering, simulation and stepping share. */
export interface Dynamics {
  readonly specification: Specification;
  readonly params: Params;
  readonly constants: Params;
  readonly density: Density;
  readonly variance: VarianceEquation;
  readonly columns: readonly string[];
  /** The furthest that either equation looks back. */
  readonly lead: number;
}

/** The names of all parameters in their order, given which dummies have one. */
export function allParameterNames(specification: Specification, params: Params): string[] {
  return [
    ...specification.mean.parameterNames(params),
    ...specification.parameterNames(params),
    ...specification.density.parameters.map(({ name }) => name),
  ];
}

/** The parameters in the model's own order. Each must be there and finite, and no other may be. */
function readParams(specification: Specification, given: Params): Params {
  if (typeof given !== 'object' || given === null) throw invalidOption('params', 'must be values by name.');
  const names = allParameterNames(specification, given);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  const lacking = names.find((name) => !Number.isFinite(given[name]));
  if (unknown !== undefined || lacking !== undefined) {
    const fault =
      unknown === undefined ? `needs a finite number for ${lacking}` : `has the unknown parameter ${unknown}`;
    const hint =
      'nu' in given && !names.includes('nu')
        ? say` nu belongs to an innovation distribution such as ${named('dist', 't')}.`
        : unknown === 'kappa'
          ? say` kappa needs ${named('inMean')}.`
          : '';
    throw invalidOption('params', say`${fault}. ${specification.name} has ${names.join(', ')}.${hint}`);
  }
  return Object.freeze(Object.fromEntries(names.map((name) => [name, given[name]])));
}

function densityAt({ density }: Specification, params: Params): Density {
  try {
    return density.at(params);
  } catch (error) {
    if (error instanceof RangeError)
      throw invalidOption('params', `does not suit the innovation distribution: ${error.message}`);
    throw error;
  }
}

export function dynamicsOf(specification: Specification, given: Params, constants: Params): Dynamics {
  const params = readParams(specification, given);
  const density = densityAt(specification, params);
  const variance = specification.variance(params, density);
  const lead = Math.max(specification.mean.lags, variance.lags);
  const columns = columnsRead(specification);
  return {
    specification,
    params,
    constants: Object.freeze({ ...specification.constants, ...constants }),
    density,
    variance,
    columns,
    lead,
  };
}

/** Both equations on one tape. */
export interface Bound {
  readonly tape: Tape;
  readonly constants: Params;
  readonly mean: (t: number) => number;
  readonly recursion: Recursion;
}

export function bindDynamics(
  { specification, params, variance }: Dynamics,
  tape: Tape,
  constants: Params,
): Bound {
  const mean = specification.mean.bind(tape, params, constants);
  return { tape, constants, mean, recursion: variance.bind(tape, constants) };
}

/** Fills the channels before the row `start`. */
export function writePresample({ tape, recursion, constants }: Bound, start: number): void {
  const end = tape.lead + start;
  tape.channel('return').fill(NaN, 0, tape.lead);
  for (const name of ['shock', 'sigma']) tape.channel(name).fill(constants.rootMeanSquare, 0, end);
  for (let t = 0; t < end; t++) recursion.presample(t);
}

/** The observed series on a tape that has been run, if the model has one. */
export function observedOn({ specification }: Dynamics, { tape }: Bound): Pick<Path, 'observed'> {
  if (specification.observed === undefined) return {};
  const [values, innovations] = ['observedValue', 'innovation'].map((name) =>
    tape.shared(name).slice(tape.lead),
  );
  return { observed: { values, innovations } };
}

/** The constants of a process that has no data to take them from. */
export function typicalConstants({ variance, constants }: Dynamics): Params {
  const typical = variance.typicalConstants();
  return { meanReturn: 0, rootMeanSquareReturn: typical.rootMeanSquare, ...typical, ...constants };
}

/** The state after a tape's last row. `earlier` holds the dates that came before the tape. */
export function stateOf({ tape, constants }: Bound, earlier: readonly string[] = []): State {
  const { dates, length } = tape.rows;
  const known = dates === null && length > 0 ? [] : earlier.concat(dates ?? []);
  return { history: tape.history(), constants, ...datedState(known, tape.rows) };
}

/** What a state keeps of some dates and their calendar. */
export function datedState(
  dates: readonly string[],
  calendar: Calendar,
): Omit<State, 'history' | 'constants'> {
  const recentDates = recentOf(dates);
  return { date: recentDates.at(-1) ?? null, recentDates, ...calendarOf(calendar) };
}

/** Refuses to go on from a mean or a σ that is not a usable number. */
export function requireFinite(mean: number, sigma: number, rows: Rows, row: number): void {
  if (sigma > 0 && sigma < Infinity && Number.isFinite(mean)) return;
  const [what, value] = Number.isFinite(mean) ? ['volatility', sigma] : ['mean', mean];
  throw new LogvolError(
    'overflow',
    say`The ${what} becomes ${value} at ${placeOf(rows, row)}: these parameters drive it out of range. Choose
      parameters with a persistence below 1, and regressors of a moderate size.`,
  );
}
