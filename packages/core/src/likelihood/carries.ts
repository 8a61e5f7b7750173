// The recursions x_t = direct_t + Σ_l C_{l,t−l} x_{t−l}. x and C are indexed by lead + row, and x is given before
// `from`. The direct parts start at `from`.
import { carryBack, carryColumn, carryColumns, type Carries } from '@logvol/linalg/internal';

/** C_l: how s at an index moves s `lag` rows later. */
export interface Carry {
  readonly lag: number;
  readonly values: Float64Array;
}

/** Adding this much keeps the derivative of a rare dummy from decaying into slow subnormal numbers. */
const TRACE = 1e-140;

/** The carries of lags 1 and 2, if there are no others. Two lags run in registers, and any more from memory. */
function firstTwo(carries: readonly Carry[], none: Float64Array): [Float64Array, Float64Array] | null {
  const at = (wanted: number): Float64Array => carries.find(({ lag }) => lag === wanted)?.values ?? none;
  return carries.every(({ lag }) => lag <= 2) ? [at(1), at(2)] : null;
}

function reaching(from: number, [one, two]: [Float64Array, Float64Array]): Carries {
  return { near: one.subarray(from - 1), far: two.subarray(from - 2), level: TRACE };
}

function forwardAny(x: Float64Array, direct: Float64Array, from: number, carries: readonly Carry[]): void {
  for (let t = from; t < x.length; t++) {
    let sum = direct[t - from] + TRACE;
    for (let i = 0; i < carries.length; i++)
      sum += carries[i].values[t - carries[i].lag] * x[t - carries[i].lag];
    x[t] = sum;
  }
}

/** One recursion, which may run in place. `none` is a column of zeros, and `from` is at least 2. */
export function carryState(
  x: Float64Array,
  from: number,
  carries: readonly Carry[],
  none: Float64Array,
): void {
  const pair = firstTwo(carries, none);
  if (pair === null) forwardAny(x, x.subarray(from), from, carries);
  else if (carries.length > 0) {
    const rows = x.subarray(from);
    carryColumn(rows, rows, reaching(from, pair), x[from - 1], x[from - 2]);
  }
}

/** Several recursions that are 0 before `from`. */
export function carrySlopes(
  xs: Float64Array[],
  directs: Float64Array[],
  from: number,
  carries: readonly Carry[],
  none: Float64Array,
): void {
  const pair = firstTwo(carries, none);
  if (pair === null) return xs.forEach((x, a) => forwardAny(x, directs[a], from, carries));
  const rows = xs.map((x) => x.subarray(from));
  carryColumns(rows, directs, reaching(from, pair));
}

/** λ_t = pull_t + Σ_l C_{l,t} λ_{t+l}, for a λ by row that ends in `lead` zeros. */
export function carryBackward(
  adjoint: Float64Array,
  pull: Float64Array,
  lead: number,
  carries: readonly Carry[],
  none: Float64Array,
): void {
  if (carries.length === 0) return adjoint.set(pull);
  const pair = firstTwo(carries, none);
  if (pair !== null) return carryBack(adjoint, pull, pair[0].subarray(lead), pair[1].subarray(lead));
  for (let t = pull.length - 1; t >= 0; t--) {
    let sum = pull[t];
    for (let i = 0; i < carries.length; i++) sum += carries[i].values[lead + t] * adjoint[t + carries[i].lag];
    adjoint[t] = sum;
  }
}

/** A push G_l on the state, which exp(−s / 2) of `lag` rows before multiplies. */
export interface Push extends Carry {
  readonly push: Float64Array;
}

/** s_t += Σ_l (C_l s + G_l p)_{t−l} from `from` on, with p = exp(−s / 2) written into `precision`. */
export function carryStandardized(
  state: Float64Array,
  precision: Float64Array,
  from: number,
  pushes: readonly Push[],
): void {
  const [{ values: near, push }] = pushes;
  for (let t = from, s = state[from - 1], p = precision[from - 1]; t < state.length; t++) {
    let sum = state[t];
    for (let i = 1; i < pushes.length; i++) {
      const { lag, values, push: far } = pushes[i];
      sum += values[t - lag] * state[t - lag] + far[t - lag] * precision[t - lag];
    }
    state[t] = s = sum + near[t - 1] * s + push[t - 1] * p;
    precision[t] = p = Math.exp(-0.5 * s);
  }
}
