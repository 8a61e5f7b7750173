import { LogvolError } from '@logvol/core';
import {
  jobData,
  loadModel,
  multivariateData,
  type FieldEntry,
  type JobData,
  type SavedFit,
  type SeriesOptions,
  type SeriesSet,
  type MultivariateData,
  type SystemJob,
} from '@logvol/toolkit';
import { firstOf, modelInputs, type ModelInputs, type Saved } from '@logvol/toolkit/internal';
import type { Flags } from '../command';
import { seriesOptions } from '../flags/data';
import { chosenModel } from '../flags/model';
import { chosenSystem, refuseMultivariateFlags, weightedColumns } from '../flags/multivariate';
import type { TaskName } from '../flags/task';
import { offer } from '../plugins';
import { seriesReader } from './read-set';
import { withHolidays } from './read-calendar';

/** The part of a job that needs a fit. Several series come with their names, in the order of --column. */
interface ModelInput {
  readonly names?: readonly string[];
  readonly job: Omit<SystemJob, 'saved'> & {
    readonly data: JobData | MultivariateData;
    readonly saved?: Saved;
  };
}

export async function loadedModel({ load }: Flags): Promise<Saved | undefined> {
  return load === undefined ? undefined : (await import('./read-saved-file')).readSavedFile(load as string);
}

/** The regressors and measures that the chosen or loaded models read, and whether all are of levels. */
export async function modelNeeds(
  flags: Flags,
  saved: Saved | undefined,
  chosen: Partial<FieldEntry> = chosenModel(flags),
): Promise<{ inputs: ModelInputs; isLevels: boolean }> {
  const stored = saved?.kind === 'multivariate' && [
    saved.model.margin,
    ...Object.values(saved.model.margins),
  ];
  const entries: readonly Partial<FieldEntry>[] = saved
    ? (stored || [saved.model as SavedFit['model']]).map(({ id, options }) => ({ model: id, options }))
    : [chosen, ...Object.values((flags.margin ?? {}) as Record<string, FieldEntry>)];
  const own = { models: offer.models };
  const models = await Promise.all(entries.map(({ model, options }) => loadModel(model, options, own))).catch(
    async (error: unknown) => {
      if (saved) (await import('./require-restorable')).requireRestorable(saved);
      throw error;
    },
  );
  return {
    inputs: await modelInputs(entries, own.models, saved === undefined),
    isLevels: models.every(({ series }) => series === 'levels'),
  };
}

/** How the saved series were read, for whatever the flags leave open. */
function savedReading(saved: Saved, flags: Flags): SeriesOptions {
  const { series, state } = firstOf(saved);
  const { name, kind, transform, every, where, fromUtc } = series;
  const isOpen = flags.as === undefined && flags.returns === undefined;
  return {
    ...(name !== null && { column: saved.kind === 'fit' ? name : saved.names }),
    ...(isOpen && kind !== null && { as: kind }),
    ...(isOpen && transform !== null && { returns: transform }),
    ...(where && { where }),
    ...(fromUtc && { zone: state.zone }),
    ...(every !== null && { every: every as SeriesOptions['every'] }),
  };
}

/** The series of the FILEs, with what the chosen or saved model reads beside them. */
export async function readFor(
  flags: Flags,
  files: readonly string[],
  saved?: Saved,
  chosen?: Partial<FieldEntry>,
): Promise<SeriesSet> {
  const { inputs, isLevels } = await modelNeeds(flags, saved, chosen);
  const impliesLevels = isLevels && flags.as === undefined && flags.returns === undefined;
  const implied = saved ? savedReading(saved, flags) : impliesLevels ? ({ as: 'levels' } as const) : {};

  const select = await seriesReader(files);
  const read = async (defaults: SeriesOptions): Promise<SeriesSet> => {
    const found = await select({
      ...weightedColumns(flags),
      ...defaults,
      ...seriesOptions(flags),
      ...inputs,
    });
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
      if (typeof column === 'string' && error.option !== 'measure') return readLeniently(unnamed);
      throw error;
    });
  return withHolidays(await readLeniently(implied), flags, saved && firstOf(saved).state.holidays);
}

/** Reads one series or several for the model that the flags choose or load. */
export async function anyInput(
  command: TaskName,
  flags: Flags,
  files: readonly string[],
  chosen: Partial<FieldEntry> = chosenModel(flags),
): Promise<ModelInput> {
  const saved = await loadedModel(flags);
  const set = await readFor(flags, files, saved, chosen);
  const names = set.series.map(({ name }) => name);
  if (saved?.kind === 'multivariate' || (saved === undefined && names.length > 1)) {
    return {
      names,
      job: { ...chosen, ...chosenSystem(flags, names), data: multivariateData(set), ...(saved && { saved }) },
    };
  }
  if (names.length > 1) {
    const message = `The saved model is of one series, and --column gives ${names.length}. Name one.`;
    throw new LogvolError('invalid-option', message, { option: 'column' });
  }
  refuseMultivariateFlags(flags, command);
  return { job: { ...chosen, data: jobData(set), ...(saved && { saved }) } };
}
