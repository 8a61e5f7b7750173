import { LogvolError, type Model } from '@logvol/core';
import { readSample } from '@logvol/core/internal/data';
import { check, invalidOption, named, readOptions, say } from '@logvol/core/internal/options';
import { checkPrices } from '../prices/coverage';
import { seriesSubject } from './series-subject';
import { backtestChecks, backtestSettings, priceChecks, type BacktestSettings } from './settings';
import type { Subject } from './subject';
import type { BacktestOptions } from './types';

/** A search from all starts comes at least this many rows after the last one, at the first refit that does. */
const SEGMENT_ROWS = 50;

/** A backtest with its data and options checked. */
export interface Task extends BacktestSettings {
  readonly subject: Subject;
  /** The index after the last row of the last whole horizon. */
  readonly end: number;
  /** The rows in a segment, and the number of segments. */
  readonly stride: number;
  readonly segments: number;
}

export function taskOf(subject: Subject, settings: BacktestSettings): Task {
  const { sample } = subject;
  const { window, refit, horizon } = settings;
  const end = window + horizon * Math.floor((sample.length - window) / horizon);
  if (end <= window) {
    const left = horizon === 1 ? 'none to forecast' : `fewer than the horizon of ${horizon}`;
    const message = say`${sample.subject} has ${sample.length} observations, so a window of ${window} leaves ${left}. Give a
        shorter ${named('window')}, or more data.`;
    throw new LogvolError('too-short', message, { option: 'window' });
  }
  const stride = refit * Math.ceil(SEGMENT_ROWS / refit);
  return { ...settings, subject, end, stride, segments: Math.ceil((end - window) / stride) };
}

/** The task of one series. */
export function readTask(model: Model, returns: ArrayLike<number>, options: BacktestOptions): Task {
  check.objectWith('a model', 'fit', 'withParams')(model, 'model');
  if (model.series === undefined)
    throw invalidOption('model', 'must be a model of one series. For several, use backtestMultivariate.');
  const given = readOptions('backtest()', options, { ...backtestChecks, ...priceChecks });
  const hasRisk = model.series === 'returns';
  const settings = backtestSettings(hasRisk ? given : { levels: [], ...given });
  const ofRisk = {
    levels: settings.levels.length > 0,
    shocks: settings.shocks,
    tail: settings.tail === 'upper',
    prices: settings.prices,
  };
  const [stray] = Object.entries(ofRisk).find(([, isGiven]) => isGiven) ?? [];
  if (!hasRisk && stray) {
    const fault = `does not apply to ${model.name}, as a positive series has no VaR. Leave it out.`;
    throw invalidOption(stray, fault);
  }
  const sample = readSample(returns, options, model.columns, model.observed);
  checkPrices(settings, sample.returns);
  return taskOf(seriesSubject(model, sample, settings), settings);
}

/** The first index of the window that ends just before the index `row`. */
export function windowStart({ expanding, window }: Task, row: number): number {
  return expanding ? 0 : row - window;
}
