import { LogvolError, type Model } from '@logvol/core';
import { invalidOption, named, printSpec, say, specParser, type Words } from '@logvol/core/internal/options';
import { loadModel, type FieldEntry } from '@logvol/toolkit';
import { defaultModel, modelInputs, summarizeModel } from '@logvol/toolkit/internal';
import type { Plugins } from '../plugins/types';
import { batchTasks } from './tasks';
import { checkByTrial, parameterNames } from './trial';
import type { BatchOptions, BatchTask, CheckedOptions, Plan, PlannedModel, TaskSettings } from './types';

export function refuse(option: string, message: Words): never {
  throw new LogvolError('invalid-option', message, { option });
}

function settingsOf(task: BatchTask, options: BatchOptions): TaskSettings {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const own = batchTasks[task].options;
  for (const [other, { options: theirs }] of Object.entries(batchTasks)) {
    const [stray] = given.find(([name]) => name in theirs && !(name in own)) ?? [];
    if (stray)
      refuse(
        stray,
        say`${named(stray)} does not apply to ${task}. Give ${named('task', other)}, or leave it out.`,
      );
  }
  return Object.fromEntries(given.filter(([name]) => name in own));
}

/** The ids of a model and of its members. */
const idsIn = ({ id, members = {} }: Model): string[] => [id, ...Object.values(members).flatMap(idsIn)];

async function planModel(
  entry: FieldEntry,
  shared: BatchOptions['options'],
  { models, digests }: Plugins,
): Promise<PlannedModel> {
  const loaded = await loadModel(entry.model, { ...shared, ...entry.options }, { models });
  const { version, descriptor } = loaded;
  const spec = specParser(descriptor ? [descriptor] : [])(entry.model, (reason) => {
    throw invalidOption('model', `${reason}.`);
  });
  const own = { ...entry.options, ...spec.options };
  const summary = summarizeModel(loaded);
  const label = printSpec({ model: spec.model, options: own });
  const choice = { model: spec.model, options: { ...shared, ...own } };
  const { x: columns, ...measures } = await modelInputs([choice], models);
  const ids = [spec.model, ...idsIn(loaded)];
  const plugins = Object.keys(digests)
    .sort()
    .flatMap((own) => (ids.includes(own) ? digests[own] : []));
  return { ...choice, label, summary, version, columns, ...measures, ...(plugins.length > 0 && { plugins }) };
}

/** Checks the options once, so that a slip is one error and not one for each series. */
export async function makePlan(options: CheckedOptions, plugins: Plugins): Promise<Plan> {
  const { task = 'fit', models: entries = [{ model: defaultModel }], read = {}, output } = options;
  const { format = typeof output === 'string' && /\.csv$/i.test(output) ? 'csv' : 'jsonl' } = options;
  if (!Object.hasOwn(batchTasks, task))
    refuse(
      'task',
      say`${named('task')} is ${Object.keys(batchTasks)
        .join(', ')
        .replace(/, (?!.*,)/, ' or ')}, not "${task}".`,
    );
  if (format !== 'jsonl' && format !== 'csv')
    refuse(
      'format',
      say`${named('format')} is jsonl or csv, not
    "${format}".`,
    );
  if (entries.length === 0)
    refuse('model', say`${named('model')} names no model. Name one, or leave it out.`);
  const settings = settingsOf(task, options);
  const models = await Promise.all(entries.map((entry) => planModel(entry, options.options, plugins)));
  const twice = models.find(({ label }, i) => models.findIndex((other) => other.label === label) < i);
  if (twice) refuse('model', say`${named('model')} names ${twice.label} twice. Name it once.`);
  await checkByTrial(task, settings, read);
  const parameters = format === 'csv' && task === 'fit' ? await parameterNames(models, plugins.models) : [];
  return { task, settings, models, read, format, parameters };
}
