import type { Curve, LagTerm } from '../design';

/** A lag term in the y and f of the series at the index `source`. Its weights, if any, cover every row. */
export interface VarmaTerm extends LagTerm {
  readonly source: number;
}

/**
 * f_t = c + Σ θ · lag term + Σ θ · column_t + g(λ, t), with the parameters in that order. Where y_t is NaN it is missing,
 * and f_t takes its place. A system is a list of these on the same rows, and its θ is theirs end to end.
 */
export interface VarmaEquation {
  readonly name: string;
  readonly y: Float64Array;
  /** The rows before this one only feed lags, with f = y. There, and before the sample, an unknown y is 0. */
  readonly first: number;
  readonly lagTerms: readonly VarmaTerm[];
  readonly columns: readonly Float64Array[];
  /** It covers the rows from `first` on. */
  readonly curve?: Curve;
}

const sizeOf = ({ lagTerms, columns, curve }: VarmaEquation): number =>
  1 + lagTerms.length + columns.length + (curve?.size ?? 0);

/** Where each equation's parameters begin in θ, and then the length of θ. */
export function offsetsOf(equations: readonly VarmaEquation[]): number[] {
  const offsets = [0];
  equations.forEach((equation, i) => offsets.push(offsets[i] + sizeOf(equation)));
  return offsets;
}

/** The rows on which every equation has a residual. */
export function completeRows(equations: readonly VarmaEquation[]): Int32Array {
  const rows: number[] = [];
  for (let t = Math.max(...equations.map(({ first }) => first)); t < equations[0].y.length; t++) {
    if (equations.every(({ y }) => y[t] === y[t])) rows.push(t);
  }
  return Int32Array.from(rows);
}
