import { backSubstitute, checkedMagnitude, projectOut, qr, type Dependence, type Qr } from './qr';

export type LeastSquares =
  | {
      status: 'ok';
      coefficients: Float64Array;
      residuals: Float64Array;
      /** (XᵀX)⁻¹, row-major. */
      inverseGram: Float64Array;
    }
  | ({ status: 'collinear' } & Dependence);

/** (XᵀX)⁻¹ = D⁻¹ R⁻¹ R⁻ᵀ D⁻¹, summed over the columns of R⁻¹. */
function inverseGramOf({ r, norms }: Qr): Float64Array {
  const k = norms.length;
  const inverse = new Float64Array(k * k);
  for (let m = 0; m < k; m++) {
    const column = new Float64Array(m + 1);
    column[m] = 1;
    backSubstitute(r, k, column);
    for (let i = 0; i <= m; i++) column[i] /= norms[i];
    for (let i = 0; i <= m; i++) for (let j = 0; j <= m; j++) inverse[i * k + j] += column[i] * column[j];
  }
  return inverse;
}

/** Minimises ‖y − X b‖ for X = Q R D given by its columns: b = D⁻¹ R⁻¹ Qᵀ y. */
export function leastSquares(columns: readonly Float64Array[], y: Float64Array): LeastSquares {
  checkedMagnitude(y, y.length, 'The response');
  const factors = qr(columns, y.length);
  if ('column' in factors) return { status: 'collinear', ...factors };

  const residuals = new Float64Array(y);
  const coefficients = new Float64Array(columns.length);
  projectOut(factors.q, residuals, coefficients);
  projectOut(factors.q, residuals, coefficients);
  backSubstitute(factors.r, columns.length, coefficients);
  for (let j = 0; j < columns.length; j++) coefficients[j] /= factors.norms[j];
  return { status: 'ok', coefficients, residuals, inverseGram: inverseGramOf(factors) };
}

/** The first column that is a combination of earlier ones, or null. An all-zero column depends on none. */
export function firstDependent(columns: readonly Float64Array[]): Dependence | null {
  const factors = qr(columns, columns.length > 0 ? columns[0].length : 0);
  return 'column' in factors ? factors : null;
}
