import type { Params } from '@logvol/core';
import { noVolatility, requireRows, type Sample } from '@logvol/core/internal/data';
import { rootMeanSquare, tapeWithShocks, termColumns, type Column } from '@logvol/core/internal/process';
import { say, word } from '@logvol/core/internal/options';
import { countPresent, largestDistance, meanPresent } from '@logvol/linalg/internal';
import { logSquare } from '../presample';
import type { Structure } from '../structure';

/** The regression of a log-ARCH-X equation, on the rows from the structure's `first` on. */
export interface OlsDesign {
  /** ln ε² less the constant `meanLogSquare`; NaN on a missing row, which is left out. */
  readonly y: Float64Array;
  /** Every regressor but the constant, in the order of the parameters. Each has a value on every row. */
  readonly columns: readonly Column[];
  readonly constants: Params;
}

/** As a lag, a missing row has the mean of the observed y, and n = ½. `shocks` covers every row of the sample. */
export function olsDesign(structure: Structure, sample: Sample, shocks: Float64Array): OlsDesign {
  const { lags, regressors, reach, start, first } = structure;
  const { subject, length } = sample;
  requireRows(subject, length - first, 1, `rows after the ${first} that its lags need`);
  const logSquares = shocks.map(logSquare);
  const mean = meanPresent(logSquares);
  const constants = { rootMeanSquare: rootMeanSquare(shocks.subarray(start)), meanLogSquare: mean };
  const y = logSquares.subarray(first).map((value) => value - mean);
  if (largestDistance(y, meanPresent(y)) <= 1e-9) {
    throw noVolatility(subject, countPresent(y) < 2 ? 'hardly ever moves' : 'always moves by the same size');
  }

  const filled = logSquares.map((value) => (Number.isNaN(value) ? 0 : value - mean));
  const falls = (): Float64Array => shocks.map((shock) => (Number.isNaN(shock) ? 0.5 : shock < 0 ? 1 : 0));
  const lagged = (kind: keyof typeof lags, series: () => Float64Array): Column[] => {
    const values = lags[kind].length === 0 ? filled : series();
    return lags[kind].map((lag) => ({
      name: kind + lag,
      values: values.subarray(first - lag, length - lag),
    }));
  };
  const tape =
    regressors.length > 0 && tapeWithShocks(sample, reach, shocks.subarray(start), constants.rootMeanSquare);
  const columns = [
    ...lagged('alpha', () => filled),
    ...lagged('gamma', () => falls().map((n, t) => n * (filled[t] + mean))),
    ...lagged('sign', falls),
    ...(tape ? termColumns(regressors, tape, constants, first, y) : []),
  ];
  requireRows(subject, countPresent(y), 1 + columns.length, say`non-zero ${word('returns')} after its lags`);
  return { y, columns, constants };
}
