import { addMultiple } from './columns';
import { divide } from './loops';

/** A column that is a linear combination of the earlier columns in `dependsOn`. */
export interface Dependence {
  column: number;
  dependsOn: number[];
}

/** X = Q R diag(norms), with orthonormal columns in Q, and R upper triangular and row-major. */
export interface Qr {
  q: Float64Array[];
  r: Float64Array;
  norms: Float64Array;
}

/** A unit column closer than this to the span of the earlier ones is taken to lie in it. */
const DEPENDENT_DISTANCE = 1e-9;
/** A smaller weight in a combination of unit columns is rounding. */
const NEGLIGIBLE_WEIGHT = 1e-6;

/** Adds in row order, unlike the shared `dot`. Starts come from here, and some standard errors follow their last digits. */
function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < a.length; t++) sum += a[t] * b[t];
  return sum;
}

/** Throws unless `v` holds `rows` finite numbers, and returns its largest magnitude. */
export function checkedMagnitude(v: Float64Array, rows: number, name: string): number {
  if (v.length !== rows) throw new RangeError(`${name} has ${v.length} rows, not ${rows}.`);
  let largest = 0;
  for (let t = 0; t < rows; t++) {
    if (!Number.isFinite(v[t])) throw new RangeError(`${name} holds ${v[t]} at index ${t}.`);
    if (Math.abs(v[t]) > largest) largest = Math.abs(v[t]);
  }
  return largest;
}

/** v ← v − Q Qᵀ v, adding Qᵀ v to `weights`. A second call removes the rounding error of the first. */
export function projectOut(q: readonly Float64Array[], v: Float64Array, weights: Float64Array): void {
  for (let i = 0; i < q.length; i++) {
    const weight = dot(q[i], v);
    addMultiple(v, -weight, q[i]);
    weights[i] += weight;
  }
}

/** Solves R x = b in place, on as many leading rows and columns of the k × k matrix R as `b` has entries. */
export function backSubstitute(r: Float64Array, k: number, b: Float64Array): void {
  for (let i = b.length - 1; i >= 0; i--) {
    for (let j = i + 1; j < b.length; j++) b[i] -= r[i * k + j] * b[j];
    b[i] /= r[i * k + i];
  }
}

/** Modified Gram-Schmidt with reorthogonalisation, on unit columns. Stops at the first dependent one. */
export function qr(columns: readonly Float64Array[], rows: number): Qr | Dependence {
  const k = columns.length;
  const magnitudes = columns.map((column, j) => checkedMagnitude(column, rows, `Column ${j}`));
  const q: Float64Array[] = [];
  const r = new Float64Array(k * k);
  const norms = new Float64Array(k);
  for (let j = 0; j < k; j++) {
    if (magnitudes[j] === 0) return { column: j, dependsOn: [] };
    const v = new Float64Array(columns[j]);
    divide(v, magnitudes[j]); // so that the squares neither overflow nor vanish
    const length = Math.sqrt(dot(v, v));
    norms[j] = magnitudes[j] * length;

    const weights = new Float64Array(j);
    projectOut(q, v, weights);
    if (dot(v, v) < (length * length) / 2) projectOut(q, v, weights);
    const distance = Math.sqrt(dot(v, v));
    divide(weights, length);
    if (distance <= DEPENDENT_DISTANCE * length) {
      backSubstitute(r, k, weights);
      const dependsOn = [...weights.keys()].filter((i) => Math.abs(weights[i]) > NEGLIGIBLE_WEIGHT);
      return { column: j, dependsOn };
    }
    for (let i = 0; i < j; i++) r[i * k + j] = weights[i];
    r[j * k + j] = distance / length;
    divide(v, distance);
    q.push(v);
  }
  return { q, r, norms };
}
