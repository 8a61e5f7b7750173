import type { Model } from '@logvol/core';
import {
  check,
  invalidOption,
  mapNamed,
  named,
  readOptions,
  say,
  withDefaults,
  type Check,
} from '@logvol/core/internal/options';
import { logGarch } from '@logvol/loggarch';
import { systemOptions } from './options';
import type { ByName, MultivariateModel, MultivariateOptions } from './types';

export type Settings = MultivariateModel['options'];

const model = check.objectWith<Model>('a model', 'fit', 'withParams');

function bySeries<Value>(item: Check<Value>): Check<ByName<Value>> {
  return (value, option) =>
    Object.freeze(mapNamed(check.record(value, option), (entry) => item(entry, option)));
}

const checks = {
  margin: model,
  margins: bySeries(model),
  ...systemOptions,
  drop: bySeries(check.listOf(check.text)),
};

export function resolveOptions(given: MultivariateOptions): Settings {
  const options = readOptions('a model of several series', given, checks);
  const { margin = logGarch(), feedback, correlation } = withDefaults<Settings>(systemOptions, options);
  if (options.errorCorrection !== undefined && options.errorCorrection.length !== 2) {
    throw invalidOption('errorCorrection', 'needs two different series, such as peak,offPeak.');
  }
  if (options.composite !== undefined && correlation === 'ccc') {
    throw invalidOption(
      'composite',
      say`is a way to estimate dynamic correlations. Add ${named('correlation', 'dcc')}, or leave it out.`,
    );
  }
  return Object.freeze({ ...options, margin, feedback, correlation });
}

/** Refuses options that speak of a series which is not there. */
export function requireSeries(
  { margins = {}, drop = {}, errorCorrection = [] }: Settings,
  names: readonly string[],
): void {
  const bySeriesName = { margins: Object.keys(margins), drop: Object.keys(drop), errorCorrection };
  for (const [option, list] of Object.entries(bySeriesName)) {
    const unknown = list.find((name) => !names.includes(name));
    if (unknown === undefined) continue;
    throw invalidOption(option, `names "${unknown}", which is not among the series: ${names.join(', ')}.`);
  }
}
