import type { OptionDescriptors } from '@logvol/core';
import { printValue } from '@logvol/core/internal/options';
import { catalogue, isCountry } from '@logvol/toolkit/internal';
import type { ModelChoice, Reading, Request } from '../worker/types';
import { capitalised } from './described';
import { modelNamed } from './model-fields';
import { describeWeights } from './weights';

const MOST_NAMES = 6;

const TRANSFORMS = {
  log: 'log returns from prices',
  simple: 'simple returns from prices',
  diff: 'price changes',
  asinh: 'asinh returns from prices',
};

export const counted = (count: number): string => count.toLocaleString('en');

export function describeSeries({ kind, transform, length, span }: NonNullable<Reading['series']>): string {
  const what = transform ? TRANSFORMS[transform] : kind;
  return `${counted(length)} ${what}, ${span ? span.map((date) => date.slice(0, 10)).join(' to ') : 'undated'}`;
}

/** Each option that is given, in the words of its control. */
function settingsOf(given: object, descriptors: OptionDescriptors): string[] {
  return Object.entries(given).flatMap(([option, value]) => {
    if (!Object.hasOwn(descriptors, option) || value === undefined) return [];
    const { label, choices } = descriptors[option];
    const text = choices?.[String(value)] ?? printValue(value, descriptors[option]).replaceAll(',', ', ');
    return text === '' ? [] : `${label}: ${text}`;
  });
}

/** A model with its innovation distribution, and every option that is not left to its default. */
function describeModel({ model, options, margins = {}, drop = {}, ...system }: ModelChoice): string[] {
  const { name, options: descriptors } = modelNamed(model);
  const dropped = Object.values(drop).flat().length;
  return [
    capitalised(name),
    ...settingsOf({ dist: descriptors.dist?.default, ...options }, descriptors),
    ...settingsOf(system, catalogue.system),
    ...Object.entries(margins).map(([series, own]) => `${series}: ${describeModel(own).join(', ')}`),
    ...(dropped > 0 ? [`Dropped terms: ${dropped}`] : []),
  ];
}

/** Which model and data a result is for, as labelled lists. `label` is that of the data set. */
export function subjectOf(
  { read, job, held, holidays }: Request,
  label: string,
  series: Reading['series'],
  selected?: ModelChoice,
): [string, string[]][] {
  const { names = [] } = series ?? {};
  const choice = selected ?? held?.choice ?? (job?.model === undefined ? undefined : (job as ModelChoice));
  const model = choice
    ? [
        ...describeModel({
          ...(job as object),
          ...choice,
          ...(job?.select !== undefined && { options: job.options }),
        }),
        ...settingsOf({ shocks: job?.shocks, select: job?.select }, catalogue.tasks.backtest.options),
      ]
    : [
        'Each of the candidates',
        ...settingsOf(
          job?.options ?? {},
          Object.assign({}, ...catalogue.models.map(({ options }) => options)),
        ),
        ...settingsOf(job ?? {}, catalogue.system),
      ];
  const data = [
    label,
    ...(series ? [names.length > MOST_NAMES ? `${names.length} series` : names.join(', ')] : []),
    ...Object.entries(read.where ?? {}).map(([column, value]) => `${column} = ${value}`),
    ...settingsOf({ every: read.every, zone: read.zone }, catalogue.reading),
    ...(holidays ? [`Holidays: ${isCountry(holidays) ? holidays : 'as listed'}`] : []),
    series ? describeSeries(series) : 'no later observations',
  ];
  const isPortfolio = names.length > 1 && /^forecast|portfolio$/.test(job?.command ?? '');
  const origin =
    held?.saved && job?.model ? `${held.origin}, and estimated anew at each refit` : held?.origin;
  const source = job?.select ? undefined : origin;
  const rows: [string, string[]][] = [
    ['Model', source ? [...model, source] : model],
    ['Data', data],
  ];
  if (isPortfolio && series?.kind !== 'levels')
    rows.push(['Weights', [describeWeights(job?.weights, names)]]);
  return rows;
}
