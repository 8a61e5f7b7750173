import { cholesky, choleskyLogDeterminant, choleskySolve } from '@logvol/linalg';
import { readRow, type Columns } from './columns';
import { momentsOf, type Moments } from './moments';
import { driverOf, Recursion, type Dynamics } from './recursion';
import { RowDensity } from './row-density';

/** A log-likelihood with S concentrated out, and without the terms in ln 2π. */
export type Likelihood = (dynamics: Dynamics) => number;

/** S, the sample correlation matrix of x. `plain` is that of z. */
export function targetOf(columns: Columns, dynamics: Dynamics, plain: Float64Array): Float64Array {
  return dynamics.corrected ? momentsOf(columns.map((z) => driverOf(z, dynamics))).correlations : plain;
}

export function fullLikelihood(columns: Columns, plain: Float64Array): Likelihood {
  const n = columns.length;
  const density = new RowDensity(n);
  const row = new Float64Array(n);
  return (dynamics) => {
    const recursion = new Recursion(dynamics, targetOf(columns, dynamics, plain), n);
    let sum = 0;
    for (let t = 0; t < columns[0].length; t++) {
      const complete = readRow(columns, t, row);
      if (complete) sum += density.at(recursion, row);
      recursion.advance(row, complete);
    }
    return sum;
  };
}

/** The recursion and the density written out for two series, with one logarithm for many rows. */
function pairLikelihood(u: Float64Array, v: Float64Array, s: number, dynamics: Dynamics): number {
  const { a, b, corrected } = dynamics;
  const rest = 1 - a - b;
  let uu = 1, vv = 1, uv = s, sum = 0, product = 1; // prettier-ignore
  for (let t = 0; t < u.length; t++) {
    const root = Math.sqrt(uu * vv);
    const r = uv / root;
    let squareU = 1, squareV = 1, cross = r; // prettier-ignore
    if (u[t] === u[t]) {
      squareU = u[t] * u[t];
      squareV = v[t] * v[t];
      cross = u[t] * v[t];
      const determinant = 1 - r * r;
      if (!(determinant > 0)) return NaN;
      sum += (squareU + squareV - 2 * r * cross) / determinant;
      product *= determinant;
      if (product < 1e-200) {
        sum += Math.log(product);
        product = 1;
      }
    }
    uu = rest + (corrected ? (a * squareU + b) * uu : a * squareU + b * uu);
    vv = rest + (corrected ? (a * squareV + b) * vv : a * squareV + b * vv);
    uv = rest * s + a * (corrected ? root * cross : cross) + b * uv;
  }
  return -0.5 * (sum + Math.log(product));
}

/** The sum of the likelihoods of neighbours (Pakel, Shephard, Sheppard and Engle 2021). For two series it is the full one. */
export function compositeLikelihood(columns: Columns, plain: Float64Array): Likelihood {
  const n = columns.length;
  return (dynamics) => {
    let sum = 0;
    let before = driverOf(columns[0], dynamics);
    for (let i = 1; i < n; i++) {
      const x = driverOf(columns[i], dynamics);
      const s = dynamics.corrected ? momentsOf([before, x]).correlations[1] : plain[i * n + i - 1];
      sum += pairLikelihood(columns[i - 1], columns[i], s, dynamics);
      before = x;
    }
    return sum;
  };
}

/** −N/2 (ln det S + tr(S⁻¹ Σ z zᵀ / N)), from the moments alone. */
export function constantLikelihood({ count, means, deviations, correlations }: Moments): number {
  const n = means.length;
  const factor = new Float64Array(n * n);
  cholesky(correlations, n, factor);
  const column = new Float64Array(n);
  let trace = 0;
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) {
      column[i] = correlations[j * n + i] * deviations[i] * deviations[j] + means[i] * means[j];
    }
    choleskySolve(factor, n, column);
    trace += column[j];
  }
  return (-count / 2) * (choleskyLogDeterminant(factor, n) + trace);
}
