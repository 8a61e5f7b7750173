import { LogvolError } from '@logvol/core';
import { named, say, type Words } from '@logvol/core/internal/options';
import { loadModel, type FieldEntry, type ModelSummary } from '@logvol/toolkit';
import { checkByTrial, parameterNames } from './trial';
import type { BatchOptions, BatchTask, CheckedOptions, TaskSettings } from './types';

export interface PlannedModel extends Required<FieldEntry> {
  /** As `--model` writes it. */
  readonly label: string;
  readonly summary: ModelSummary;
  readonly version: number;
  /** The regressors that it reads. */
  readonly columns: readonly string[];
}

/** All but the input that decides the results, as plain data. */
export interface Plan {
  readonly task: BatchTask;
  readonly settings: TaskSettings;
  readonly models: readonly PlannedModel[];
  readonly read: NonNullable<BatchOptions['read']>;
  readonly format: 'jsonl' | 'csv';
  /** The parameters that have a column of their own in CSV. */
  readonly parameters: readonly string[];
}

const settingNames: Readonly<Record<BatchTask, readonly (keyof TaskSettings)[]>> = {
  fit: [],
  forecast: ['horizon', 'levels', 'bands', 'shocks', 'simulations', 'seed'],
  backtest: ['window', 'refit', 'expanding', 'levels', 'shocks'],
};

export function refuse(option: string, message: Words): never {
  throw new LogvolError('invalid-option', message, { option });
}

function settingsOf(task: BatchTask, options: BatchOptions): TaskSettings {
  for (const [other, names] of Object.entries(settingNames)) {
    const stray = names.find((name) => options[name] !== undefined && !settingNames[task].includes(name));
    if (stray)
      refuse(
        stray,
        say`${named(stray)} does not apply to ${task}. Give ${named('task', other)}, or
      leave it out.`,
      );
  }
  const given = settingNames[task].filter((name) => options[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, options[name]]));
}

function labelOf({ model, options = {} }: FieldEntry): string {
  const settings = Object.entries(options).map(([key, value]) => {
    const flag = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (value === true) return flag;
    if (typeof value !== 'object' || value === null) return `${flag}=${String(value)}`;
    const items = Array.isArray(value) ? value : Object.entries(value).map((pair) => pair.join('='));
    return `${flag}=${items.join('+')}`;
  });
  return [model, ...settings].join(':');
}

async function planModel(entry: FieldEntry, shared: BatchOptions['options']): Promise<PlannedModel> {
  const options = { ...shared, ...entry.options };
  const { id, name, series, version, columns, options: whole } = await loadModel(entry.model, options);
  const summary = { id, name, series, options: JSON.parse(JSON.stringify(whole)) as ModelSummary['options'] };
  return { model: entry.model, options, label: labelOf(entry), summary, version, columns };
}

/** Checks the options once, so that a slip is one error and not one for each series. */
export async function makePlan(options: CheckedOptions): Promise<Plan> {
  const { task = 'fit', models: entries = [{ model: 'log-garch' }], read = {}, output } = options;
  const { format = typeof output === 'string' && /\.csv$/i.test(output) ? 'csv' : 'jsonl' } = options;
  if (!Object.hasOwn(settingNames, task))
    refuse('task', say`${named('task')} is fit, forecast or backtest, not "${task}".`);
  if (format !== 'jsonl' && format !== 'csv')
    refuse(
      'format',
      say`${named('format')} is jsonl or csv, not
    "${format}".`,
    );
  if (entries.length === 0)
    refuse('model', say`${named('model')} names no model. Name one, or leave it out.`);
  const settings = settingsOf(task, options);
  const models = await Promise.all(entries.map((entry) => planModel(entry, options.options)));
  const twice = models.find(({ label }, i) => models.findIndex((other) => other.label === label) < i);
  if (twice) refuse('model', say`${named('model')} names ${twice.label} twice. Name it once.`);
  await checkByTrial(task, settings, read);
  const parameters = format === 'csv' && task === 'fit' ? await parameterNames(models) : [];
  return { task, settings, models, read, format, parameters };
}
