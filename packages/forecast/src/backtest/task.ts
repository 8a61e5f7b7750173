import { LogvolError, type RowData } from '@logvol/core';
import { readSample, type Sample } from '@logvol/core/internal/data';
import { check, invalidOption, readOptions, rowChecks, withDefaults } from '@logvol/core/internal/options';
import type { Refitter, RefittingModel } from '@logvol/core/internal/process';
import { backtestOptions } from './options';
import type { BacktestOptions } from './types';

/** A search from all starts comes at least this many rows after the last one, at the first refit that does. */
const SEGMENT_ROWS = 50;

/** A backtest with its data and options checked. */
export interface Task {
  readonly model: RefittingModel;
  readonly sample: Sample;
  readonly name: string | undefined;
  readonly window: number;
  readonly refit: number;
  readonly expanding: boolean;
  readonly levels: readonly number[];
  readonly shocks: BacktestOptions['shocks'];
  /** The rows in a segment, and the number of segments. */
  readonly stride: number;
  readonly segments: number;
  /** The model's shortcut. It gives one forecast, so it serves only a refit at every row. */
  readonly refitter: Refitter | undefined;
}

const checks = {
  ...backtestOptions,
  dates: check.asGiven,
  x: rowChecks.x,
  name: check.rule<string>('text', (name) => typeof name === 'string'),
  onProgress: check.rule('a function', (value) => typeof value === 'function'),
  signal: check.objectWith('an AbortSignal', 'throwIfAborted'),
};

export function readTask(model: RefittingModel, returns: ArrayLike<number>, options: BacktestOptions): Task {
  check.objectWith('a model', 'fit', 'withParams')(model, 'model');
  if (model.series === undefined)
    throw invalidOption('model', 'must be a model of one series. Backtest each series alone.');
  const given = readOptions('backtest()', options, checks);
  const hasRisk = model.series === 'returns';
  const { window, refit, expanding, levels, shocks, name } = withDefaults<Task>(backtestOptions, {
    ...(!hasRisk && { levels: [] }),
    ...given,
  });
  if (!hasRisk && (levels.length > 0 || shocks !== undefined)) {
    const fault = `does not apply to ${model.name}, as a positive series has no value at risk. Leave it out.`;
    throw invalidOption(levels.length > 0 ? 'levels' : 'shocks', fault);
  }
  const sample = readSample(returns, options, model.columns, model.observed);
  if (sample.length <= window) {
    const message =
      `${sample.subject} has ${sample.length} rows, so a window of ${window} leaves none to forecast. ` +
      'Give a shorter --window, or more data.';
    throw new LogvolError('too-short', message, { option: 'window' });
  }
  const stride = refit * Math.ceil(SEGMENT_ROWS / refit);
  const segments = Math.ceil((sample.length - window) / stride);
  const refitter =
    refit === 1 ? model.refitter?.(sample.returns, rowData(sample, 0, sample.length)) : undefined;
  return { model, sample, name, window, refit, expanding, levels, shocks, stride, segments, refitter };
}

/** The dates and regressors of the rows `from` … `to` − 1. */
export function rowData({ dates, x }: Sample, from: number, to: number): RowData {
  return {
    dates: dates?.slice(from, to),
    x: Object.fromEntries([...x].map(([name, values]) => [name, values.subarray(from, to)])),
  };
}

/** The first index of the window that ends just before the index `row`. */
export function windowStart({ expanding, window }: Task, row: number): number {
  return expanding ? 0 : row - window;
}

/** The index `row` as messages name it. */
export function placeOf({ sample: { dates } }: Task, row: number): string {
  return dates === null ? `row ${row + 1}` : `${dates[row]} (row ${row + 1})`;
}
