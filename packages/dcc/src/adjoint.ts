import { negativeMoments } from './asymmetry';
import { readRow, type Columns } from './columns';
import { differentiateConstant } from './constant';
import { momentsOf, type Moments } from './moments';
import { driverOf, Recursion, type Dynamics } from './recursion';
import { RowDensity } from './row-density';

/** The likelihood L of some series together, and what it owes to its inputs. */
export interface Adjoint {
  /** l_t, and 0 on rows that do not count. */
  readonly rows: Float64Array;
  /** ∂L / ∂z_it by series, the ways through S and N included. */
  readonly byZ: readonly Float64Array[];
  /** ∂L / ∂C for the covariance matrix C of x, from which S comes. */
  readonly byCovariance: Float64Array;
  /** ∂L / ∂N */
  readonly byNegative: Float64Array;
}

function copy(from: Float64Array, start: number, to: Float64Array, place: number, length: number): void {
  for (let k = 0; k < length; k++) to[place + k] = from[start + k];
}

/** Visits the rows from last to first with the recursion as it stood before each, keeping only 2 √T matrices. */
function backwards(recursion: Recursion, columns: Columns, visit: (t: number) => void): void {
  const { q, n } = recursion;
  const { length } = columns[0];
  const span = Math.ceil(Math.sqrt(length));
  const [marks, recent] = [0, 1].map(() => new Float64Array(span * q.length));
  const row = new Float64Array(n);
  const restore = (store: Float64Array, k: number): void => {
    copy(store, k * q.length, q, 0, q.length);
    recursion.takeRoots();
  };
  for (let t = 0; t < length; t++) {
    if (t % span === 0) marks.set(q, (t / span) * q.length);
    recursion.advance(row, readRow(columns, t, row));
  }
  for (let mark = Math.ceil(length / span) - 1; mark >= 0; mark--) {
    const from = mark * span;
    const count = Math.min(span, length - from);
    restore(marks, mark);
    for (let k = 0; k < count; k++) {
      copy(q, 0, recent, k * q.length, q.length);
      recursion.advance(row, readRow(columns, from + k, row));
    }
    for (let k = count - 1; k >= 0; k--) {
      restore(recent, k);
      visit(from + k);
    }
  }
}

/** Adds c A x to row t of some columns, for a symmetric A given by its lower triangle. */
function addProduct(c: number, lower: Float64Array, x: Float64Array, to: Columns, t: number): void {
  const n = x.length;
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < i; j++) sum += lower[i * n + j] * x[j];
    for (let j = i; j < n; j++) sum += lower[j * n + i] * x[j];
    to[i][t] += c * sum;
  }
}

/** Adds c A n to row t of those columns whose z is negative. `row` comes as z and leaves as n = min(z, 0). */
function addNegativeProduct(c: number, lower: Float64Array, row: Float64Array, to: Columns, t: number): void {
  const kept = to.map((column) => column[t]);
  for (let i = 0; i < row.length; i++) row[i] = Math.min(row[i], 0);
  addProduct(c, lower, row, to, t);
  for (let i = 0; i < row.length; i++) if (row[i] === 0) to[i][t] = kept[i];
}

/** Takes Λ = ∂L / ∂Q back over a row that took its expectation: Q itself, or R. */
function backOverGap(lambda: Float64Array, recursion: Recursion): void {
  const { n, root, dynamics } = recursion;
  const { a, b, corrected } = dynamics;
  for (let i = 0; i < n; i++) {
    lambda[i * n + i] *= corrected ? a + b : b;
    for (let j = 0; j < i; j++) {
      const later = lambda[i * n + j];
      lambda[i * n + j] *= b + (corrected ? a : a / (root[i] * root[j]));
      if (corrected) continue;
      const pull = a * later * recursion.correlation(i, j);
      lambda[i * n + i] -= pull / root[i] ** 2;
      lambda[j * n + j] -= pull / root[j] ** 2;
    }
  }
}

/** From ∂L / ∂S to ∂L / ∂C, by S_ij = C_ij / √(C_ii C_jj). */
function throughScaling(byTarget: Float64Array, { deviations, correlations }: Moments): Float64Array {
  const n = deviations.length;
  const result = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const pull = byTarget[i * n + j] * correlations[i * n + j];
      result[i * n + j] = byTarget[i * n + j] / (deviations[i] * deviations[j]);
      result[i * n + i] -= pull / deviations[i] ** 2;
      result[j * n + j] -= pull / deviations[j] ** 2;
    }
  }
  return result;
}

/** Adds to ∂L / ∂z what comes by way of x_t = √q_t z_t and q_{t+1} = 1 − a − b + a x_t² + b q_t. */
function throughDriver(z: Float64Array, dynamics: Dynamics, byX: Float64Array, byZ: Float64Array): void {
  const { a, b } = dynamics;
  const q = new Float64Array(z.length);
  const x = driverOf(z, dynamics, q);
  for (let t = z.length - 1, byQ = 0; t >= 0; t--) {
    if (z[t] !== z[t]) {
      byQ *= a + b;
      continue;
    }
    const total = byX[t] + 2 * a * x[t] * byQ;
    byZ[t] += total * Math.sqrt(q[t]);
    byQ = b * byQ + (total * x[t]) / (2 * q[t]);
  }
}

/**
 * One backward pass, with Λ_t = ∂L / ∂Q_t. Matrices are symmetric, and kept as lower triangles.
 *
 *     Λ_t = ∂l_t / ∂Q_t + b Λ_{t+1},   ∂L / ∂x_t = 2 a Λ_{t+1} x_t,   ∂L / ∂S = Λ_1 + (1 − a − b) Σ Λ_{t+1}
 *     ∂L / ∂n_t = 2 g Λ_{t+1} n_t,   ∂L / ∂N = −g Σ Λ_{t+1} over the complete rows
 */
export function adjointOf(columns: Columns, dynamics: Dynamics): Adjoint {
  const { a, b, corrected, g, nu } = dynamics;
  const n = columns.length;
  const { length } = columns[0];
  const drivers = columns.map((z) => driverOf(z, dynamics));
  const moments = momentsOf(drivers);
  const negative = g === undefined ? g : negativeMoments(columns, moments.count);
  const recursion = new Recursion(dynamics, { target: moments.correlations, negative }, n);
  const density = new RowDensity(n, nu);
  const rows = new Float64Array(length);
  const byZ = columns.map(() => new Float64Array(length));
  const byX = corrected ? columns.map(() => new Float64Array(length)) : byZ;
  const [lambda, byTarget, byNegative] = [0, 1, 2].map(() => new Float64Array(n * n));
  const [row, slope] = [0, 1].map(() => new Float64Array(n));

  function stepBack(t: number): void {
    if (readRow(drivers, t, row)) {
      addProduct(2 * a, lambda, row, byX, t);
      if (g) {
        addNegativeProduct(2 * g, lambda, row, byZ, t);
        for (let k = 0; k < lambda.length; k++) byNegative[k] -= g * lambda[k];
      }
      readRow(columns, t, row);
      rows[t] = density.at(recursion, row);
      density.differentiate(recursion, row, b, lambda, slope);
      for (let i = 0; i < n; i++) byZ[i][t] += slope[i];
    } else backOverGap(lambda, recursion);
    const weight = t === 0 ? 1 : 1 - a - b;
    for (let k = 0; k < lambda.length; k++) byTarget[k] += weight * lambda[k];
  }
  if (a === 0 && b === 0 && !g) differentiateConstant(columns, moments, nu, { rows, byZ, byTarget });
  else backwards(recursion, columns, stepBack);

  const byCovariance = throughScaling(byTarget, moments);
  for (let t = 0; t < length; t++) {
    if (!readRow(drivers, t, row)) continue;
    for (let i = 0; i < n; i++) row[i] -= moments.means[i];
    addProduct(2 / moments.count, byCovariance, row, byX, t);
    if (g && readRow(columns, t, row)) addNegativeProduct(2 / moments.count, byNegative, row, byZ, t);
  }
  if (corrected) columns.forEach((z, i) => throughDriver(z, dynamics, byX[i], byZ[i]));
  return { rows, byZ, byCovariance, byNegative };
}
