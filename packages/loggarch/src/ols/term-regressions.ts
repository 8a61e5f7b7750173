import type { FitOptions, Model } from '@logvol/core';
import { readSample, type Sample } from '@logvol/core/internal/data';
import { tapeOf, termColumns, type Column } from '@logvol/core/internal/process';
import type { MeanFit } from '@logvol/arma/internal';
import { firstStep } from '../first-step';
import { resolveOptions } from '../log-garch';
import type { LogGarchOptions } from '../options';
import { structureOf, type Structure } from '../structure';
import { olsDesign } from './design';
import { regression } from './regression';

/** y on a constant and some named columns, which are independent. A row where y is NaN is left out. */
export interface TermRegression {
  readonly y: Float64Array;
  readonly columns: readonly Column[];
}

/** The two regressions of the method `ols`, each built when it is asked for. */
export interface TermRegressions {
  /** That of the returns, or `null` if the mean is zero or the user's own. The mean must have no `ma` terms. */
  mean(): TermRegression | null;
  /** That of ln ε² less a constant, with the ε of its rows. */
  variance(): TermRegression & { readonly shocks: Float64Array };
}

/** As a lag, a missing return is its conditional mean. */
function meanRegression({ mean }: Structure, sample: Sample, { means, constants }: MeanFit): TermRegression {
  const { returns, length } = sample;
  const { dropped } = mean;
  const y = returns.subarray(dropped);
  const filled = returns.map((value, t) =>
    Number.isNaN(value) ? (t < dropped ? constants.meanReturn : means[t]) : value,
  );
  const columns = [
    ...mean.ar.map((lag) => ({ name: `ar${lag}`, values: filled.subarray(dropped - lag, length - lag) })),
    ...termColumns(mean.regressors, tapeOf(sample, mean.lags), constants, dropped, y),
  ];
  return { y, columns };
}

/** What a log-GARCH model with the method `ols` regresses on what, for a search among its terms. */
export function termRegressions(
  model: Model<LogGarchOptions>,
  returns: ArrayLike<number>,
  data: FitOptions,
): TermRegressions {
  const structure = structureOf(resolveOptions(model.options));
  const sample = readSample(returns, data, model.columns);
  const mean = firstStep(structure, sample, { standardErrors: false });
  return {
    mean: () => (structure.mean.kind === 'regression' ? meanRegression(structure, sample, mean) : null),
    variance() {
      const design = olsDesign(structure, sample, mean.shocks);
      // Solving it once names any collinear term.
      regression(sample.subject, design);
      return { y: design.y, columns: design.columns, shocks: mean.shocks.subarray(structure.first) };
    },
  };
}
