import { LogvolError } from '@logvol/core';
import { invalidOption } from '@logvol/core/internal/options';
import { readCalendar } from '@logvol/core/internal/data';
import { listSeries, readTable, runJob, type Job, type JobData, type ModelRegistry } from '@logvol/toolkit';
import { outcomeOf } from '../outcome';
import type { BatchOptions, BatchTask, PlannedModel, TaskSettings } from './types';

type ReadOptions = NonNullable<BatchOptions['read']>;

/** Daily rows that any model can be fitted to. */
function trialData(
  length: number,
  columns: readonly string[] = [],
  isLevels = false,
  hasHours = false,
): JobData {
  const noise = (phase: number): Float64Array =>
    Float64Array.from({ length }, (_, t) => Math.tan(Math.sin(phase * (t + 1) ** 2)));
  // A step of 25 hours meets every hour, weekday and month.
  const dates = Array.from({ length }, (_, t) =>
    new Date(Date.UTC(2000, 0, 1 + t, hasHours ? t : 0)).toISOString().slice(0, hasHours ? 19 : 10),
  );
  return {
    returns: isLevels ? noise(1).map(Math.abs) : noise(1),
    dates,
    holidays: dates.filter((_, t) => t % 11 === 0).map((date) => date.slice(0, 10)),
    x: Object.fromEntries(columns.map((name, i) => [name, noise(i + 2).map(Math.sign)])),
  };
}

/** Options of the reader that a batch sets itself. */
const ownOptions = ['x', 'measures', 'optionalMeasures', 'name', 'onProgress', 'signal'];

async function checkReading(read: ReadOptions): Promise<void> {
  const own = Object.entries(read).find(([name, value]) => value !== undefined && ownOptions.includes(name));
  if (own) throw invalidOption(own[0], 'does not belong in the read options of a batch. Leave it out there.');
  // The options that name columns cannot be tried on made-up data. A reading that is stopped at once checks their types.
  const signal = AbortSignal.abort();
  await readTable('', { ...read, signal }).catch((error: unknown) => {
    if (error !== signal.reason) throw error;
  });
  const unnamed = { column: undefined, time: undefined, by: undefined, where: undefined };
  readCalendar(read);
  listSeries(await readTable('value\n1.5\n2.5\n'), { ...read, ...unnamed });
}

/** Throws if the reader or the task refuses an option whatever the series. They alone know their rules. */
export async function checkByTrial(
  task: BatchTask,
  settings: TaskSettings,
  read: ReadOptions,
): Promise<void> {
  if (Object.keys(read).length > 0) await checkReading(read);
  if (Object.keys(settings).length === 0) return;
  await runJob({ command: task, ...settings, data: trialData(200) } as Job).catch((error: unknown) => {
    const isOption = error instanceof LogvolError && error.code === 'invalid-option';
    if (isOption && Object.hasOwn(settings, error.option ?? '')) throw error;
  });
}

/** The parameters of the models. The header of a CSV file is written before any series has been fitted. */
export async function parameterNames(
  models: readonly PlannedModel[],
  own?: ModelRegistry,
): Promise<string[]> {
  const names = new Set<string>();
  for (const { model, options, columns, measures = [], summary } of models) {
    const hasHours = JSON.stringify(options).includes('hour');
    const rows = trialData(800, columns, summary.series === 'levels', hasHours);
    const variances = Float64Array.from(
      rows.returns as Float64Array,
      (value, t) => value ** 2 + (t % 7) / 7 + 0.1,
    );
    const data = {
      ...rows,
      x: { ...rows.x, ...Object.fromEntries(measures.map((name) => [name, variances])) },
    };
    const outcome = await outcomeOf({ command: 'fit', model, options, data }, own);
    if ('result' in outcome) for (const name of Object.keys(outcome.result.params)) names.add(name);
  }
  return [...names];
}
