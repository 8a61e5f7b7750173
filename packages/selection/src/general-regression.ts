import { LogvolError } from '@logvol/core';
import { rootMeanSquare } from '@logvol/core/internal/process';
import { outerProducts } from '@logvol/core/internal/statistics';
import { addMultiple, meanPresent, setProduct, submatrix, wherePresent } from '@logvol/linalg/internal';
import { chiSquaredTail } from '@logvol/distributions';
import { cholesky, choleskySolve, invertSymmetric } from '@logvol/linalg';
import type { TermRegression } from '@logvol/loggarch/internal';

/** Some of the slopes, by their place among the general model's columns, in rising order. */
export type Subset = readonly number[];

/** Least squares on some columns X, with all that deleting one of them changes. */
export interface Solution {
  readonly slopes: Float64Array;
  /** A = (XᵀX)⁻¹. */
  readonly inverse: Float64Array;
  /** The columns of H = X A. Slope i is Σ_t H_ti y_t. */
  readonly weights: readonly Float64Array[];
  readonly residuals: Float64Array;
}

/** The general model on its observed rows. The columns and y are centred and have a mean square of 1. */
export interface GeneralRegression {
  readonly all: Subset;
  readonly rows: number;
  /** What y was divided by. */
  readonly unit: number;
  readonly solution: Solution;
  residualsOf(subset: Subset): Float64Array;
  /** The p-value of the Wald test, with White's covariance, that these slopes are all 0. */
  wald(absent: Subset): number;
}

/** Centres and scales in place, and answers the scale. */
function standardise(values: Float64Array): number {
  const mean = meanPresent(values);
  for (let t = 0; t < values.length; t++) values[t] -= mean;
  const unit = rootMeanSquare(values);
  for (let t = 0; t < values.length; t++) values[t] /= unit;
  return unit;
}

/** Solves M x = v within a subset's rows and columns. `null` if that block of M is singular. */
function solveWithin(
  matrix: Float64Array,
  size: number,
  vector: Float64Array,
  subset: Subset,
): Float64Array | null {
  const x = Float64Array.from(subset, (i) => vector[i]);
  if (subset.length === 0) return x;
  const factor = new Float64Array(subset.length ** 2);
  if (!cholesky(submatrix(matrix, size, subset), subset.length, factor)) return null;
  choleskySolve(factor, subset.length, x);
  return x;
}

/**
 * Takes XᵀX and Xᵀy once, for all subsets. With b the general model's slopes and V = Σ_t u_t² H_t H_tᵀ their White
 * covariance, the Wald statistic of a set S is b_Sᵀ (V_SS)⁻¹ b_S, against χ² with |S| degrees of freedom.
 */
export function generalRegression(design: TermRegression): GeneralRegression {
  const y = wherePresent(design.y, design.y);
  const unit = standardise(y);
  const columns = design.columns.map(({ values }) => wherePresent(values, design.y));
  columns.forEach(standardise);
  const size = columns.length;
  const all = [...columns.keys()];
  const products = outerProducts([...columns, y]);
  const withY = products.subarray(size * (size + 1));
  const nearlyCollinear = (): never => {
    const names = design.columns.map(({ name }) => name).join(', ');
    throw new LogvolError(
      'collinear',
      `The terms ${names} are too nearly collinear to search. Leave some out.`,
    );
  };
  const slopesOf = (subset: Subset): Float64Array =>
    solveWithin(products, size + 1, withY, subset) ?? nearlyCollinear();
  function residualsOf(subset: Subset): Float64Array {
    const residuals = y.slice();
    slopesOf(subset).forEach((slope, i) => addMultiple(residuals, -slope, columns[subset[i]]));
    return residuals;
  }

  const cross = submatrix(products, size + 1, all);
  const inverse = size === 0 ? cross : (invertSymmetric(cross, size) ?? nearlyCollinear());
  const weights = all.map((i) => {
    const sum = new Float64Array(y.length);
    for (const j of all) addMultiple(sum, inverse[i * size + j], columns[j]);
    return sum;
  });
  const slopes = slopesOf(all);
  const residuals = residualsOf(all);
  const covariance = outerProducts(
    weights.map((column) => setProduct(new Float64Array(y.length), column, residuals)),
  );
  return {
    all,
    rows: y.length,
    unit,
    solution: { slopes, inverse, weights, residuals },
    residualsOf,
    wald(absent) {
      const solved = solveWithin(covariance, size, slopes, absent);
      // A combination of the slopes without any variance is surely not 0.
      if (solved === null) return 0;
      return chiSquaredTail(
        absent.reduce((sum, term, i) => sum + slopes[term] * solved[i], 0),
        absent.length,
      );
    },
  };
}
