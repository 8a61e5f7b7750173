// The passes of a likelihood over its rows. The formulas stand above `RowLikelihood`.

/** The columns of one evaluation. z is NaN on a row that does not count, and the derivatives there are 0. */
export interface RowWork {
  /** Whether the state s is ln σ², and not σ². */
  readonly log: boolean;
  readonly shift: number;
  readonly skip: number;
  readonly z: Float64Array;
  /** 1 / σ */
  readonly precision: Float64Array;
  /** L′ and L″ */
  readonly slope: Float64Array;
  readonly bend: Float64Array;
  /** ℓ_s and ℓ_ss */
  readonly pull: Float64Array;
  readonly weights: Float64Array;
}

function writePrecision(precision: Float64Array, states: Float64Array): void {
  for (let t = 0; t < precision.length; t++) precision[t] = Math.exp(-0.5 * states[t]);
}

/** Fills z, and 1 / σ unless the kernel has, and answers Σ ln σ, or NaN if a σ is out of range. */
export function standardizeLog(
  { z, precision, shift, skip }: RowWork,
  shocks: Float64Array,
  states: Float64Array,
  hasPrecision: boolean,
): number {
  if (!hasPrecision) writePrecision(precision, states);
  let sum = 0;
  for (let t = 0; t < z.length; t++) {
    const state = states[t];
    if (!(Math.abs(state) < 600)) return NaN;
    const value = shocks[t] * precision[t] - shift;
    z[t] = value;
    if (value === value && t >= skip) sum += state;
  }
  z.fill(NaN, 0, skip);
  return sum / 2;
}

/** The same from σ². One logarithm serves a whole run of rows, through their product. */
export function standardize(
  { z, precision, shift, skip }: RowWork,
  shocks: Float64Array,
  states: Float64Array,
): number {
  let sum = 0;
  for (let t = 0; t < z.length;) {
    let product = 1;
    // The logarithm stays outside this loop, since a call within it would keep its values out of registers.
    for (; t < z.length && product < 1e100 && product > 1e-100; t++) {
      const state = states[t];
      if (!(state > 0 && state < 1e300)) return NaN;
      const inverse = 1 / Math.sqrt(state);
      const value = shocks[t] * inverse - shift;
      precision[t] = inverse;
      z[t] = value;
      if (value === value && t >= skip) product *= inverse;
    }
    sum -= Math.log(product);
  }
  z.fill(NaN, 0, skip);
  return sum;
}

export function byState({ log, shift, z, precision, slope, bend, pull, weights }: RowWork): void {
  for (let t = 0; t < z.length; t++) {
    const w = z[t] + shift;
    if (w !== w) {
      pull[t] = weights[t] = 0;
      continue;
    }
    const along = w * slope[t];
    const first = -0.5 * (along + 1);
    const second = 0.25 * (along + w * w * bend[t]);
    if (log) {
      pull[t] = first;
      weights[t] = second;
    } else {
      const inverse = precision[t] * precision[t];
      pull[t] = first * inverse;
      weights[t] = (second - first) * inverse * inverse;
    }
  }
}

/** ∂L′/∂shape times ∂w/∂s, which is −w/2 · ∂h/∂s. */
export function shapeByState(
  { log, shift, z, precision }: RowWork,
  byShape: Float64Array,
  out: Float64Array,
): Float64Array {
  for (let t = 0; t < z.length; t++) {
    const w = z[t] + shift;
    if (w !== w) out[t] = 0;
    else if (log) out[t] = -0.5 * w * byShape[t];
    else out[t] = -0.5 * w * byShape[t] * precision[t] * precision[t];
  }
  return out;
}

/** ℓ_sε and ℓ_εε. Where the density has a cusp, L″ says nothing of the curvature in ε, and −L′² stands in, which has its mean. */
export function meanWeights(
  { log, shift, z, precision, slope, bend }: RowWork,
  cusp: boolean,
  mixed: Float64Array,
  square: Float64Array,
): void {
  for (let t = 0; t < z.length; t++) {
    const w = z[t] + shift;
    const inverse = precision[t] * precision[t];
    const byLog = w === w ? -0.5 * (slope[t] + w * bend[t]) * precision[t] : 0;
    mixed[t] = log ? byLog : byLog * inverse;
    square[t] = (cusp ? -slope[t] * slope[t] : bend[t]) * inverse;
  }
}
