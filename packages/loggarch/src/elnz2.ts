import { LogvolError } from '@logvol/core';
import { wrongArgument } from '@logvol/core/internal/options';

export interface Elnz2Estimate {
  /** τ, the estimate of E ln z². */
  readonly elnz2: number;
  /** ζ² = Var(z² − ln z²), the variance of √N times the error in τ. */
  readonly zeta2: number;
  readonly standardError: number;
}

/** The estimate, with what its covariance with other estimates needs. */
export interface Correction extends Elnz2Estimate {
  readonly meanResidual: number;
  /** The influence −(z² − 1 − (u − ū)) of each row on τ; 0 where the row is missing. */
  readonly influence: Float64Array;
}

/** τ = −ln mean exp(u − ū). `powers` holds exp(u − shift), which a caller may have at hand; it is overwritten. */
export function correctionOf(residuals: Float64Array, powers: Float64Array, shift: number): Correction {
  let count = 0;
  let sum = 0;
  let total = 0;
  for (let t = 0; t < residuals.length; t++) {
    if (residuals[t] !== residuals[t]) continue;
    count++;
    sum += residuals[t];
    total += powers[t];
  }
  const meanResidual = sum / count;
  const scale = count / total;
  let squares = 0;
  for (let t = 0; t < residuals.length; t++) {
    const u = residuals[t];
    const influence = u === u ? 1 + (u - meanResidual) - powers[t] * scale : 0;
    powers[t] = influence;
    squares += influence * influence;
  }
  return {
    elnz2: meanResidual - shift + Math.log(scale),
    zeta2: squares / count,
    standardError: Math.sqrt(squares) / count,
    meanResidual,
    influence: powers,
  };
}

/**
 * Estimates E ln z² from the residuals u of any ARMA fit to ln ε², as τ = −ln mean exp(u − ū)
 * (Sucarrat, Grønneberg and Escribano 2013). A NaN is a missing observation.
 */
export function estimateElnz2(residuals: ArrayLike<number>): Elnz2Estimate {
  if (typeof residuals !== 'object' || residuals === null)
    throw wrongArgument('estimateElnz2', 'an array of residuals', residuals);
  const u = Float64Array.from(residuals).filter((value) => !Number.isNaN(value));
  if (u.length < 2)
    throw new LogvolError('too-short', `E ln z² needs at least 2 residuals, not ${u.length}.`);
  if (!u.every(Number.isFinite)) {
    throw new LogvolError(
      'bad-value',
      'A residual is infinite, as ln 0 is. Mark the observations of zero returns with NaN.',
    );
  }
  const largest = u.reduce((most, value) => Math.max(most, value));
  const { elnz2, zeta2, standardError } = correctionOf(
    u,
    u.map((value) => Math.exp(value - largest)),
    largest,
  );
  return { elnz2, zeta2, standardError };
}
