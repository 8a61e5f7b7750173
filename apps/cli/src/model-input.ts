import { LogvolError } from '@logvol/core';
import {
  jobData,
  loadModel,
  readSaved,
  readSeries,
  type JobData,
  type ModelOptions,
  type SavedFit,
  type SeriesOptions,
} from '@logvol/toolkit';
import type { Flags } from './command';
import { seriesOptions } from './flags/data';
import { chosenModel } from './flags/model';
import { readInput } from './read-input';

/** The fields of a job that needs a fit. */
export interface ModelInput {
  readonly model: string | undefined;
  readonly options: ModelOptions;
  readonly data: JobData;
  readonly saved?: SavedFit;
}

async function readSavedFile(path: string): Promise<SavedFit> {
  const { name, content } = await readInput(path);
  try {
    return readSaved(typeof content === 'string' ? content : new TextDecoder().decode(content));
  } catch (error) {
    if (!(error instanceof LogvolError)) throw error;
    throw new LogvolError(error.code, `Cannot load "${name}". ${error.message}`, { option: 'load' });
  }
}

/** How the saved series was read, for whatever the flags leave open. */
function savedReading({ series: { name, kind, transform, every } }: SavedFit, flags: Flags): SeriesOptions {
  const isOpen = flags.as === undefined && flags.returns === undefined;
  return {
    ...(name !== null && { column: name }),
    ...(isOpen && kind !== null && { as: kind }),
    ...(isOpen && transform !== null && { returns: transform }),
    ...(every !== null && { every: every as SeriesOptions['every'] }),
  };
}

/** Reads FILE for the model that the flags choose or load. */
export async function modelInput(flags: Flags, file: string): Promise<ModelInput> {
  const { model, options } = chosenModel(flags);
  const saved = flags.load === undefined ? undefined : await readSavedFile(flags.load as string);
  const { columns, series } = await (saved
    ? loadModel(saved.model.id, saved.model.options)
    : loadModel(model, options));
  const impliesLevels = series === 'levels' && flags.as === undefined && flags.returns === undefined;
  const implied = saved ? savedReading(saved, flags) : impliesLevels ? ({ as: 'levels' } as const) : {};

  const { name, content } = await readInput(file);
  const read = async (defaults: SeriesOptions): Promise<JobData> => {
    const found = await readSeries(content, { name, ...defaults, ...seriesOptions(flags), x: columns });
    const reason = saved ? 'as in the saved model' : 'the default for this model';
    const choices = found.choices.map((choice) =>
      choice.option in defaults && flags[choice.option] === undefined ? { ...choice, reason } : choice,
    );
    return jobData({ ...found, choices });
  };
  const { column, ...unnamed }: SeriesOptions = implied;
  // A later download may call its one series something else.
  const data = await read(implied).catch((error: unknown) => {
    const isRenamed = column !== undefined && error instanceof LogvolError && error.code === 'unknown-column';
    return isRenamed ? read(unnamed) : Promise.reject(error);
  });
  return { model, options, data, saved };
}
