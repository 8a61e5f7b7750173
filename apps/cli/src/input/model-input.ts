import { LogvolError } from '@logvol/core';
import {
  jobData,
  loadModel,
  readSeries,
  multivariateData,
  type FieldEntry,
  type JobData,
  type ModelOptions,
  type SavedFit,
  type SavedMultivariateFit,
  type SeriesOptions,
  type SeriesSet,
  type MultivariateData,
  type SystemJob,
} from '@logvol/toolkit';
import type { Flags } from '../command';
import { seriesOptions } from '../flags/data';
import { chosenModel } from '../flags/model';
import { chosenSystem, refuseMultivariateFlags } from '../flags/multivariate';
import { readInput } from './read-input';

type Saved = SavedFit | SavedMultivariateFit;

/** The fields of a job that needs a fit. */
export interface ModelInput {
  readonly model: string | undefined;
  readonly options: ModelOptions;
  readonly data: JobData;
  readonly saved?: SavedFit;
}

/** The same for several series, with their names in the order of --column. */
export interface MultivariateInput {
  readonly names: readonly string[];
  readonly job: SystemJob & { readonly data: MultivariateData };
}

export async function loadedModel({ load }: Flags): Promise<Saved | undefined> {
  return load === undefined ? undefined : (await import('./read-saved-file')).readSavedFile(load as string);
}

/** The regressors that the chosen or loaded models read, and whether all are of levels. */
export async function modelNeeds(
  flags: Flags,
  saved: Saved | undefined,
): Promise<{ columns: string[]; isLevels: boolean }> {
  const stored = saved?.kind === 'multivariate' && [
    saved.model.margin,
    ...Object.values(saved.model.margins),
  ];
  const entries: readonly Partial<FieldEntry>[] = saved
    ? (stored || [saved.model as SavedFit['model']]).map(({ id, options }) => ({ model: id, options }))
    : [chosenModel(flags), ...Object.values((flags.margin ?? {}) as Record<string, FieldEntry>)];
  const models = await Promise.all(entries.map(({ model, options }) => loadModel(model, options)));
  return {
    columns: [...new Set(models.flatMap(({ columns }) => columns))],
    isLevels: models.every(({ series }) => series === 'levels'),
  };
}

/** How the saved series were read, for whatever the flags leave open. */
function savedReading(saved: Saved, flags: Flags): SeriesOptions {
  const { name, kind, transform, every, where } = (
    saved.kind === 'fit' ? saved : saved.equations[saved.names[0]]
  ).series;
  const isOpen = flags.as === undefined && flags.returns === undefined;
  return {
    ...(name !== null && { column: saved.kind === 'fit' ? name : saved.names }),
    ...(isOpen && kind !== null && { as: kind }),
    ...(isOpen && transform !== null && { returns: transform }),
    ...(where && { where }),
    ...(every !== null && { every: every as SeriesOptions['every'] }),
  };
}

async function readFor(flags: Flags, file: string, saved?: Saved): Promise<SeriesSet> {
  const { columns, isLevels } = await modelNeeds(flags, saved);
  const impliesLevels = isLevels && flags.as === undefined && flags.returns === undefined;
  const implied = saved ? savedReading(saved, flags) : impliesLevels ? ({ as: 'levels' } as const) : {};

  const { name, content } = await readInput(file);
  const read = async (defaults: SeriesOptions): Promise<SeriesSet> => {
    const found = await readSeries(content, { name, ...defaults, ...seriesOptions(flags), x: columns });
    const reason = saved ? 'as in the saved model' : 'the default for this model';
    const choices = found.choices.map((choice) =>
      choice.option in defaults && flags[choice.option] === undefined ? { ...choice, reason } : choice,
    );
    return { ...found, choices };
  };
  // A later download may call its one series something else, or hold it alone, without the column that was filtered on.
  const readLeniently = (defaults: SeriesOptions): Promise<SeriesSet> =>
    read(defaults).catch((error: unknown) => {
      if (!(error instanceof LogvolError) || error.code !== 'unknown-column') throw error;
      const { where, ...unfiltered } = defaults;
      if (where && error.option === 'where') return readLeniently(unfiltered);
      const { column, ...unnamed } = defaults;
      if (typeof column === 'string') return readLeniently(unnamed);
      throw error;
    });
  return readLeniently(implied);
}

/** Reads one series of FILE for the model that the flags choose. */
export async function modelInput(flags: Flags, file: string): Promise<ModelInput> {
  return { ...chosenModel(flags), data: jobData(await readFor(flags, file)) };
}

/** Reads one series or several for the model that the flags choose or load. */
export async function anyInput(flags: Flags, file: string): Promise<ModelInput | MultivariateInput> {
  const saved = await loadedModel(flags);
  const set = await readFor(flags, file, saved);
  const names = set.series.map(({ name }) => name);
  if (saved?.kind === 'multivariate' || (saved === undefined && names.length > 1)) {
    const job = { ...chosenModel(flags), ...chosenSystem(flags, names), data: multivariateData(set), saved };
    return { names, job };
  }
  if (names.length > 1) {
    const message = `The saved model is of one series, and --column gives ${names.length}. Name one.`;
    throw new LogvolError('invalid-option', message, { option: 'column' });
  }
  refuseMultivariateFlags(flags);
  return { ...chosenModel(flags), data: jobData(set), saved };
}
