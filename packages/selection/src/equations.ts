import { rootMeanSquare } from '@logvol/core/internal/process';
import { wherePresent } from '@logvol/linalg/internal';
import { estimateElnz2 } from '@logvol/loggarch';
import type { TermRegression, TermRegressions } from '@logvol/loggarch/internal';
import { generalRegression, type GeneralRegression, type Subset } from './general-regression';

/** A mean or a variance, as the search sees it. */
export interface SearchedEquation {
  /** The names of the constant and of the slopes. */
  readonly constant: string;
  readonly names: readonly string[];
  readonly regression: GeneralRegression;
  logLikelihood(subset: Subset): number;
  /** The standardised residuals, up to a factor. */
  z(subset: Subset): Float64Array;
}

const namesOf = ({ columns }: TermRegression): string[] => columns.map(({ name }) => name);

/** The normal log-likelihood of N rows whose z² have the mean 1, from their mean ln σ². */
const normalLogLikelihood = (rows: number, meanLogVariance: number): number =>
  (-rows / 2) * (Math.log(2 * Math.PI) + meanLogVariance + 1);

/** A mean is scored with the constant variance rss / N. */
export function searchedMean(design: TermRegression): SearchedEquation {
  const regression = generalRegression(design);
  const { rows, unit, residualsOf } = regression;
  return {
    constant: 'mu',
    names: namesOf(design),
    regression,
    logLikelihood: (subset) =>
      normalLogLikelihood(rows, 2 * Math.log(unit * rootMeanSquare(residualsOf(subset)))),
    z: residualsOf,
  };
}

/** With residuals u of y = ln ε², ln σ² = y − u − τ. So the mean of ln σ² is ȳ − τ, and z = sign(ε) exp((u + τ) / 2). */
export function searchedVariance(design: ReturnType<TermRegressions['variance']>): SearchedEquation {
  const regression = generalRegression(design);
  const { rows, unit, residualsOf } = regression;
  const shocks = wherePresent(design.shocks, design.y);
  const meanY = shocks.reduce((sum, shock) => sum + 2 * Math.log(Math.abs(shock)), 0) / rows;
  return {
    constant: 'omega',
    names: namesOf(design),
    regression,
    logLikelihood: (subset) =>
      normalLogLikelihood(rows, meanY - estimateElnz2(residualsOf(subset).map((u) => unit * u)).elnz2),
    z(subset) {
      const z = residualsOf(subset);
      for (let t = 0; t < z.length; t++) z[t] = Math.sign(shocks[t]) * Math.exp((unit * z[t]) / 2);
      return z;
    },
  };
}
