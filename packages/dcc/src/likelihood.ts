import { readRow, type Columns } from './columns';
import { JointDensity } from './joint-density';
import { momentsOf } from './moments';
import { driverOf, Recursion, type Dynamics, type Targets } from './recursion';
import { RowDensity } from './row-density';

/** A log-likelihood with S concentrated out, and without the terms in ln 2π. */
export type Likelihood = (dynamics: Dynamics) => number;

/** The targets with S as the sample correlation matrix of x. `plain` are those of z. */
export function targetsOf(columns: Columns, dynamics: Dynamics, plain: Targets): Targets {
  return dynamics.corrected
    ? { target: momentsOf(columns.map((z) => driverOf(z, dynamics))).correlations }
    : plain;
}

export function fullLikelihood(columns: Columns, plain: Targets): Likelihood {
  const n = columns.length;
  const row = new Float64Array(n);
  return (dynamics) => {
    const density = new RowDensity(n, dynamics.nu);
    const recursion = new Recursion(dynamics, targetsOf(columns, dynamics, plain), n);
    let sum = 0;
    for (let t = 0; t < columns[0].length; t++) {
      const complete = readRow(columns, t, row);
      if (complete) sum += density.at(recursion, row);
      recursion.advance(row, complete);
    }
    return sum;
  };
}

/** The recursion and the normal density written out for two series, with one logarithm for many rows. */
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

/**
 * The same with an asymmetry or t innovations, whose branches would slow that loop by a sixth. `negative` holds N_uu,
 * N_vv and N_uv.
 */
function widerPairLikelihood(
  u: Float64Array,
  v: Float64Array,
  s: number,
  negative: Float64Array,
  dynamics: Dynamics,
): number {
  const { a, b, corrected, g = 0, nu } = dynamics;
  const joint = new JointDensity(2, nu);
  let uu = 1, vv = 1, uv = s, sum = 0; // prettier-ignore
  for (let t = 0; t < u.length; t++) {
    const root = Math.sqrt(uu * vv);
    const r = uv / root;
    const isThere = u[t] === u[t];
    const squareU = isThere ? u[t] * u[t] : 1;
    const squareV = isThere ? v[t] * v[t] : 1;
    const cross = isThere ? u[t] * v[t] : r;
    uu = 1 - a - b + a * squareU * (corrected ? uu : 1) + b * uu;
    vv = 1 - a - b + a * squareV * (corrected ? vv : 1) + b * vv;
    uv = (1 - a - b) * s + a * cross * (corrected ? root : 1) + b * uv;
    if (!isThere) continue;
    sum +=
      joint.peak - (Math.log(1 - r * r) + joint.decay((squareU + squareV - 2 * r * cross) / (1 - r * r))) / 2;
    const fallU = (u[t] - Math.abs(u[t])) / 2;
    const fallV = (v[t] - Math.abs(v[t])) / 2;
    uu += g * (fallU * fallU - negative[0]);
    vv += g * (fallV * fallV - negative[1]);
    uv += g * (fallU * fallV - negative[2]);
  }
  return sum;
}

/** The sum of the likelihoods of neighbours (Pakel, Shephard, Sheppard and Engle 2021). For two series it is the full one. */
export function compositeLikelihood(columns: Columns, plain: Targets): Likelihood {
  const n = columns.length;
  const negatives = columns.map((_, i) =>
    Float64Array.from([(i - 1) * (n + 1), i * (n + 1), i * n + i - 1], (at) => plain.negative?.[at] ?? 0),
  );
  return (dynamics) => {
    let sum = 0;
    let before = driverOf(columns[0], dynamics);
    for (let i = 1; i < n; i++) {
      const x = driverOf(columns[i], dynamics);
      const s = dynamics.corrected ? momentsOf([before, x]).correlations[1] : plain.target[i * n + i - 1];
      sum +=
        dynamics.g || dynamics.nu
          ? widerPairLikelihood(columns[i - 1], columns[i], s, negatives[i], dynamics)
          : pairLikelihood(columns[i - 1], columns[i], s, dynamics);
      before = x;
    }
    return sum;
  };
}
