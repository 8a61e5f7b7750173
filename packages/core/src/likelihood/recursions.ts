/** C_l: how s at lead + row moves s `lag` rows later. Null where it does not at all. */
export interface Carry {
  readonly lag: number;
  values: Float64Array | null;
}

const inUse = (carries: readonly Carry[]): { lag: number; values: Float64Array }[] =>
  carries.flatMap(({ lag, values }) => (values ? { lag, values } : []));

/** Adding this much keeps the derivative of a rare dummy from decaying into slow subnormal numbers. */
const FLOOR = 1e-140;

function forwardOnce(d: Float64Array, lead: number, carry: Float64Array): void {
  for (let t = lead, last = 0; t < d.length; t++) d[t] = last = d[t] + FLOOR + carry[t - 1] * last;
}

function backwardOnce(adjoint: Float64Array, lead: number, carry: Float64Array): void {
  for (let t = adjoint.length - lead - 1, last = 0; t >= 0; t--)
    adjoint[t] = last = adjoint[t] + carry[lead + t] * last;
}

/** d_t += Σ_l C_{l,t−l} d_{t−l}, for a d that is 0 before `lead`. */
export function carryForward(d: Float64Array, lead: number, carries: readonly Carry[]): void {
  const used = inUse(carries);
  if (used.length === 1 && used[0].lag === 1) return forwardOnce(d, lead, used[0].values);
  for (let t = lead; used.length > 0 && t < d.length; t++) {
    let sum = d[t] + FLOOR;
    for (let i = 0; i < used.length; i++) sum += used[i].values[t - used[i].lag] * d[t - used[i].lag];
    d[t] = sum;
  }
}

/** λ_t += Σ_l C_{l,t} λ_{t+l}, for a λ by row that ends in `lead` zeros. */
export function carryBackward(adjoint: Float64Array, lead: number, carries: readonly Carry[]): void {
  const used = inUse(carries);
  if (used.length === 1 && used[0].lag === 1) return backwardOnce(adjoint, lead, used[0].values);
  for (let t = adjoint.length - lead - 1; used.length > 0 && t >= 0; t--) {
    let sum = adjoint[t];
    for (let i = 0; i < used.length; i++) sum += used[i].values[lead + t] * adjoint[t + used[i].lag];
    adjoint[t] = sum;
  }
}
