import type { Design, Feedback, LagTerm } from '@logvol/arma/internal';
import { LogvolError, type Params } from '@logvol/core';
import { noVolatility, requireRows, type Sample } from '@logvol/core/internal/data';
import {
  requireIndependent,
  rootMeanSquare,
  tapeWithShocks,
  termColumns,
  type Column,
} from '@logvol/core/internal/process';
import { say, word } from '@logvol/core/internal/options';
import { borrow, countPresent, strays, subtract } from '@logvol/linalg/internal';
import { curveOf } from '../nonlinear';
import { logSquare } from '../presample';
import type { Structure } from '../structure';
import { areClearlyIndependent } from './independence';

/**
 * The ARMA form of an equation on some data. Its y is ln ε² less its mean, which makes the presample 0 and the
 * search the same in any unit. The parameters are the constant of that centred form and then the slopes.
 */
export interface ArmaForm {
  readonly design: Design;
  /** The number of rows on which y is observed. */
  readonly count: number;
  /** The names of the parameters, with `omega` in the constant's place. */
  readonly names: readonly string[];
  readonly feedback: Feedback;
  readonly constants: Params;
}

/** Writes ln ε² into `y`, and answers the sum of those present. */
function logSquares(shocks: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < y.length; t++) {
    const value = (y[t] = logSquare(shocks[t]));
    if (value === value) sum += value;
  }
  return sum;
}

function centredLogSquares(
  subject: string,
  shocks: Float64Array,
): { y: Float64Array; mean: number; count: number } {
  const y = borrow(shocks.length);
  const count = countPresent(shocks);
  const mean = logSquares(shocks, y) / count;
  subtract(y, mean, y);
  if (!strays(y, 0, 1e-9)) {
    const fault =
      count === 0 ? 'never moves' : count === 1 ? 'moves only once' : 'always moves by the same size';
    throw noVolatility(subject, fault);
  }
  return { y, mean, count };
}

/** 1 after a fall, 0 after a rise, and ½ where the shock is missing. */
function fallsOf(shocks: Float64Array): Float64Array {
  const falls = borrow(shocks.length);
  // Signs are a coin toss, so a branch on them would be mispredicted on every other row.
  for (let t = 0; t < falls.length; t++) falls[t] = shocks[t] === shocks[t] ? Number(shocks[t] < 0) : 0.5;
  return falls;
}

function delayed(falls: Float64Array, lag: number): Float64Array {
  const values = borrow(falls.length).fill(0.5, 0, lag);
  if (lag < falls.length) values.set(falls.subarray(0, -lag), lag);
  return values;
}

function regressorsOf(
  structure: Structure,
  sample: Sample,
  shocks: Float64Array,
  constants: Params,
  y: Float64Array,
): Pick<Design, 'curve'> & { columns: Column[] } {
  const { regressors, reach, first, settings } = structure;
  if (regressors.length === 0 && !settings.g) return { columns: [] };
  const tape = tapeWithShocks(sample, reach, shocks, constants.rootMeanSquare);
  return {
    columns: termColumns(regressors, tape, constants, first, y),
    curve: settings.g && curveOf(settings.g, tape, first),
  };
}

/** `shocks` covers the rows from the structure's `start` on, and the form those from its `first` on. */
export function armaForm(
  structure: Structure,
  sample: Sample,
  shocks: Float64Array,
  root = rootMeanSquare(shocks),
): ArmaForm {
  const { lags, settings, reach } = structure;
  const { subject } = sample;
  const opening = structure.first - structure.start;
  const { y, mean, count } = centredLogSquares(subject, shocks.subarray(opening));
  const before =
    opening > 0 ? shocks.slice(0, opening).map((shock) => logSquare(shock) - mean || 0) : undefined;
  const constants = { rootMeanSquare: root, meanLogSquare: mean };
  const falls =
    lags.gamma.length + lags.sign.length === 0 ? new Float64Array(0) : fallsOf(shocks.subarray(opening));
  const lagTerms: LagTerm[] = [
    ...lags.alpha.map((lag) => ({ lag, onY: 1, onF: 0 })),
    ...lags.beta.map((lag) => ({ lag, onY: 0, onF: 1 })),
    ...lags.gamma.map((lag) => ({
      lag,
      onY: 1,
      onF: 0,
      offset: mean,
      weights: { values: falls, before: 0.5 },
    })),
  ];
  const signs = lags.sign.map((lag) => ({
    name: `sign${lag}`,
    values: delayed(falls, lag),
  }));
  const regressors = regressorsOf(structure, sample, shocks, constants, y);
  const columns = [...signs, ...regressors.columns];
  const names = [
    'omega',
    ...(['alpha', 'beta', 'gamma'] as const).flatMap((kind) => lags[kind].map((lag) => `${kind}${lag}`)),
    ...columns.map(({ name }) => name),
    ...Object.keys(settings.g?.start ?? {}),
  ];
  requireRows(subject, count, names.length, say`non-zero ${word('returns')}`);
  if (reach + 10 > y.length) {
    throw new LogvolError(
      'too-short',
      `${subject} has ${y.length} observations, too few for a lag or window of ${reach}. Give more data, or shorten it.`,
    );
  }
  if (falls.length > 0 && !(falls.includes(0) && falls.includes(1))) {
    const message = say`${subject} ${word('moves one way only')}, so an asymmetry is collinear with the other
      terms. Leave it out.`;
    throw new LogvolError('collinear', message, { option: 'asymmetry' });
  }
  const values = columns.map((column) => column.values);
  if (!areClearlyIndependent(values, y)) requireIndependent(subject, columns, y);
  return {
    design: { y, before, lagTerms, columns: values, curve: regressors.curve },
    count,
    names,
    feedback: { indices: lags.beta.map((_, j) => 1 + lags.alpha.length + j), lags: lags.beta, sign: 1 },
    constants,
  };
}
