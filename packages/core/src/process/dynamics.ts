import type { Density } from '@logvol/distributions';
import type { Params, State } from '../contracts';
import { RECENT_DATES } from '../dates/next-dates';
import { LogvolError } from '../errors';
import { placeOf, type Rows } from '../sample';
import type { Recursion, Specification, VarianceEquation } from '../model/specification';
import type { Tape } from './tape';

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

/** Fills the variance equation's channels before the row `start`. */
export function writePresample({ tape, recursion, constants }: Bound, start: number): void {
  const end = tape.lead + start;
  for (const name of ['shock', 'sigma']) tape.channel(name).fill(constants.rootMeanSquare, 0, end);
  for (let t = 0; t < end; t++) recursion.presample(t);
}

/** The state after a tape's last row. `earlier` holds the dates that came before the tape. */
export function stateOf({ tape, constants }: Bound, earlier: readonly string[] = []): State {
  const { dates, length } = tape.rows;
  const known = dates === null && length > 0 ? [] : earlier.concat(dates?.slice(-RECENT_DATES) ?? []);
  const recentDates = known.slice(-RECENT_DATES);
  return { history: tape.history(), constants, date: recentDates.at(-1) ?? null, recentDates };
}

/** Refuses to go on from a mean or a σ that is not a usable number. */
export function requireFinite(mean: number, sigma: number, rows: Rows, row: number): void {
  if (sigma > 0 && sigma < Infinity && Number.isFinite(mean)) return;
  const [what, value] = Number.isFinite(mean) ? ['volatility', sigma] : ['mean', mean];
  throw new LogvolError(
    'overflow',
    `The ${what} becomes ${value} at ${placeOf(rows, row)}: these parameters drive it out of range. ` +
      'Choose parameters with a persistence below 1, and regressors of a moderate size.',
  );
}
