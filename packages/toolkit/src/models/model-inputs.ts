import { LogvolError, type Model } from '@logvol/core';
import { ownColumn } from '@logvol/core/internal/data';
import { named, say, type ModelChoice } from '@logvol/core/internal/options';
import type { SeriesOptions } from '@logvol/io';
import type { MultivariateModel } from '@logvol/multivariate';
import type { JobData } from '../jobs/types/jobs';
import { chooseModel } from './load-model';
import type { ModelRegistry } from './registry';
import { memberChoice } from './resolve';

/** What a reader must take from a file beside the series. */
export type ModelInputs = Required<Pick<SeriesOptions, 'x'>> &
  Pick<SeriesOptions, 'measures' | 'optionalMeasures'>;

type Entry = Partial<ModelChoice>;
type Read = Pick<JobData, 'measures' | 'source'>;

/** The options that were left open and that take a measure if the data offer it, each with that measure. */
function openOffers({ options }: Required<ModelChoice>, model: Model): [option: string, measure: string][] {
  const { descriptor, members, observed } = model;
  const offers = Object.entries(descriptor?.options ?? {}).flatMap(
    ([option, { whenOffered }]): [string, string][] =>
      whenOffered === undefined ? [] : [[option, whenOffered]],
  );
  // Members share one measure, so a combination that has one takes no other.
  if (members && observed === undefined && Array.isArray(options.members)) {
    for (const [i, member] of Object.values(members).entries())
      offers.push(...openOffers(memberChoice(member, String(options.members[i])), member));
  }
  return offers.filter(([option]) => options[option] === undefined);
}

/** The reader's options for these models. Saved ones keep the measure that they have, so they take no offers. */
export async function modelInputs(
  entries: readonly Entry[],
  models?: ModelRegistry,
  takesOffers = true,
): Promise<ModelInputs> {
  const [x, measures, optional] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const entry of entries) {
    const chosen = await chooseModel(entry, models);
    const model = chosen.make();
    for (const column of model.columns) (column === model.observed ? measures : x).add(column);
    if (takesOffers) for (const [, measure] of openOffers(chosen, model)) optional.add(measure);
  }
  return {
    x: [...x],
    ...(measures.size > 0 && { measures: [...measures] }),
    ...(optional.size > 0 && { optionalMeasures: [...optional] }),
  };
}

/** The entry with its open options set to the measures that were read, for the one series or for the named one of several. */
export async function takeOffers<Given extends Entry>(
  entry: Given,
  { measures: read }: Read,
  models?: ModelRegistry,
  series?: string,
): Promise<Given> {
  if (read === undefined) return entry;
  const chosen = await chooseModel(entry, models);
  const taken = openOffers(chosen, chosen.make()).filter(([, measure]) =>
    read.includes(series === undefined ? measure : ownColumn(measure, series)),
  );
  return taken.length === 0
    ? entry
    : { ...entry, options: { ...entry.options, ...Object.fromEntries(taken) } };
}

/**
 * The measures that were read but that no margin takes. It refuses a system in which a series would go without its
 * measure, or read that of another.
 */
export function checkOwnMeasures(
  { options: { margin, margins = {} } }: MultivariateModel,
  names: readonly string[],
  { measures: read, source }: Read,
): string[] {
  if (read === undefined) return [];
  const observed = names.map((name) => (Object.hasOwn(margins, name) ? margins[name] : margin).observed);
  const taken = names.flatMap((series, i) => {
    const measure = observed[i];
    if (measure === undefined) return [];
    if (read.includes(ownColumn(measure, series))) return ownColumn(measure, series);
    if (read.includes(measure) && observed.indexOf(measure) === observed.lastIndexOf(measure)) return measure;
    const [own, header] =
      measure === 'range' ? ['usable High and Low', 'High'] : [`column "${measure}"`, measure];
    const message = say`"${series}" has no ${own} of its own in ${source?.file ?? 'the data'}, and cannot use another
      series' measure. Head such columns with the series' name, as in "SPY ${header}", or give that series a model
      without ${named('measure')}.`;
    throw new LogvolError('missing-regressors', message, { option: 'measure' });
  });
  return read.filter((key) => !taken.includes(key));
}
