// Each of these is one loop and nothing after it. V8 compiles a long loop before the code that follows has ever
// run, and a function that goes on from one then falls back to the interpreter on each of its first few hundred calls.

/** How many values are not NaN. */
export function countPresent(values: ArrayLike<number>): number {
  let count = 0;
  for (let t = 0; t < values.length; t++) if (values[t] === values[t]) count++;
  return count;
}

export function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let t = 0; t < values.length; t++) sum += values[t];
  return sum;
}

/** The sum of the values that are not NaN. */
export function sumPresent(values: ArrayLike<number>): number {
  let sum = 0;
  for (let t = 0; t < values.length; t++) if (values[t] === values[t]) sum += values[t];
  return sum;
}

/** The mean of the values that are not NaN. */
export function meanPresent(values: ArrayLike<number>): number {
  return sumPresent(values) / countPresent(values);
}

/** The largest |value − centre|, passing over NaN; 0 if there is none. */
export function largestDistance(values: ArrayLike<number>, centre: number): number {
  let largest = 0;
  for (let t = 0; t < values.length; t++) {
    const distance = Math.abs(values[t] - centre);
    if (distance > largest) largest = distance;
  }
  return largest;
}

/** Whether any value is further than `distance` from the centre. */
export function strays(values: Float64Array, centre: number, distance: number): boolean {
  for (let t = 0; t < values.length; t++) if (Math.abs(values[t] - centre) > distance) return true;
  return false;
}

/** Writes each value less a constant into `out`, which may be the same array. */
export function subtract(values: Float64Array, constant: number, out: Float64Array): void {
  for (let t = 0; t < out.length; t++) out[t] = values[t] - constant;
}

/** Multiplies the values in place. */
export function multiply(values: Float64Array, factor: number): void {
  for (let t = 0; t < values.length; t++) values[t] *= factor;
}

/** Writes each value over a constant into `out`, or in place. */
export function divide(values: Float64Array, by: number, out = values): Float64Array {
  for (let t = 0; t < out.length; t++) out[t] = values[t] / by;
  return out;
}

/** The places of the values that are NaN, counted from `first`. */
export function missingRows(values: Float64Array, first = 0): number[] {
  const rows: number[] = [];
  for (let t = 0; t < values.length; t++) if (values[t] !== values[t]) rows.push(first + t);
  return rows;
}

/** The values that are not NaN, in a new array. */
export function present(values: Float64Array): Float64Array {
  return wherePresent(values, values);
}

/** The values on the rows where `guide` is not NaN, in a new array or at the start of `kept`. */
export function wherePresent(
  values: Float64Array,
  guide: Float64Array,
  kept: Float64Array = new Float64Array(values.length),
): Float64Array {
  return kept.subarray(0, copyPresent(values, guide, kept));
}

function copyPresent(values: Float64Array, guide: Float64Array, kept: Float64Array): number {
  let count = 0;
  for (let t = 0; t < values.length; t++) if (guide[t] === guide[t]) kept[count++] = values[t];
  return count;
}

/** The squares of the values, as a new array. */
export function squares(values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) result[t] = values[t] * values[t];
  return result;
}
