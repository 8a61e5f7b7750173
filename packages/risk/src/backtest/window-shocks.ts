import {
  correlation,
  type CorrelationKind,
  type CorrelationProcess,
  type CorrelationState,
  type CorrelationStepper,
} from '@logvol/dcc';
import { powerOf, requireFewEnough } from '../margins/recorrelate';
import type { WindowMargin } from './window-margin';

export interface ShocksOptions {
  /** A dynamic model gives each date's residuals the correlations of the date that is forecast. By default they keep their own. */
  readonly correlation?: CorrelationKind;
}

export interface ShocksState {
  /** For each margin, its z on the latest dates, as many as the window has. Under a dynamic model they are uncorrelated. */
  readonly pool: readonly Float64Array[];
  readonly correlation?: CorrelationState;
}

/** A dynamic model of the correlations of the margins at these places. */
interface Dynamics {
  readonly process: CorrelationProcess;
  readonly places: readonly number[];
}

function addScaled(sum: Float64Array, weight: number, values: Float64Array): void {
  for (let s = 0; s < sum.length; s++) sum[s] += weight * values[s];
}

/**
 * The scenarios of z, date by date. Each date's residuals take the place of the oldest, so that between refits the
 * scenarios are as fresh as those of a nightly run. Under a dynamic model a date's z is multiplied by R(s)^−½, and then by R(t)^½.
 */
export class RollingShocks {
  private readonly pool: Float64Array[];
  private readonly places: readonly number[];
  private readonly stepper: CorrelationStepper | undefined;

  constructor(state: ShocksState, dynamics?: Dynamics) {
    this.pool = state.pool.map((z) => z.slice());
    this.places = dynamics?.places ?? [];
    this.stepper = dynamics?.process.stepper(state.correlation);
  }

  /** For each margin, its z in each scenario of the coming date. */
  scenarios(): readonly Float64Array[] {
    const { pool, places, stepper } = this;
    if (!stepper) return pool;
    const root = this.power(stepper, 0.5);
    const z = pool.map((column, i) => (places.includes(i) ? new Float64Array(column.length) : column));
    places.forEach((source, j) => {
      const weights = root(Float64Array.from(places, (_, k) => Number(k === j)));
      places.forEach((target, k) => addScaled(z[target], weights[k], pool[source]));
    });
    return z;
  }

  /** Takes in each margin's z of that date. */
  advance(z: readonly number[]): void {
    const { pool, places, stepper } = this;
    const last = pool[0].length - 1;
    pool.forEach((column, i) => (column.copyWithin(0, 1)[last] = z[i]));
    if (!stepper) return;
    const joint = Float64Array.from(places, (i) => z[i]);
    this.power(stepper, -0.5)(joint).forEach((value, j) => (pool[places[j]][last] = value));
    stepper.advance(joint);
  }

  /** z ↦ R^power z, with R of the coming date. */
  private power(stepper: CorrelationStepper, power: number): ReturnType<typeof powerOf> {
    const n = this.places.length;
    const r = new Float64Array(n * n);
    stepper.correlation(r);
    return powerOf(r, n, power);
  }

  state(): ShocksState {
    return { pool: this.pool, correlation: this.stepper?.state() };
  }
}

export interface Shocks {
  readonly converged: boolean;
  /** After the window. */
  readonly state: ShocksState;
  readonly dynamics?: Dynamics;
}

/** A window's residuals as scenarios, with the model of their correlations if one is asked for. */
export function windowShocks(margins: readonly WindowMargin[], kind?: CorrelationKind): Shocks {
  const pool = margins.map(({ z }) => z);
  const places = [...margins.keys()].filter((i) => margins[i].fit !== null);
  if (kind === undefined || kind === 'ccc' || places.length < 2) return { converged: true, state: { pool } };

  requireFewEnough(places.length);
  const series = Object.fromEntries(places.map((i) => [`position ${i + 1}`, pool[i]]));
  const process = correlation({ kind }).fit(series, { standardErrors: false });
  const dynamics = { process, places };
  const shocks = new RollingShocks({ pool }, dynamics);
  for (let s = 0; s < pool[0].length; s++) shocks.advance(pool.map((z) => z[s]));
  return { converged: process.converged, state: shocks.state(), dynamics };
}
