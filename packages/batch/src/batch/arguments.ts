import type { OptionDescriptor } from '@logvol/core';
import {
  check,
  hasShape,
  readOptions,
  wrongArgument,
  type Check,
  type ChecksOf,
} from '@logvol/core/internal/options';
import type { FieldEntry } from '@logvol/toolkit';
import { pluginsCheck } from '../plugins/load-plugins';
import { refuse } from './plan';
import { batchTasks } from './tasks';
import type { BatchInput, BatchOptions, CheckedOptions, TaskSettings } from './types';

const entry: Check<FieldEntry> = (value, option) => {
  if (typeof value === 'string') return { model: value };
  if (!hasShape(value, { what: 'an entry', keys: ['model'] })) {
    refuse(
      option,
      "Each of the models of a batch is a spec such as gjr:dist=t, or an id with options, as in { model: 'garch', options: { dist: 't' } }.",
    );
  }
  return readOptions('a model of a batch', value as object, {
    model: check.text,
    options: check.orNull(check.record),
  }) as FieldEntry;
};

/** One number stands for a list of one. */
const settings = Object.values(batchTasks)
  .flatMap(({ options }) => Object.entries<OptionDescriptor>(options))
  .map(([name, { type }]): [string, Check<unknown>] => [
    name,
    type === 'numbers' ? (value) => [value].flat() : check.asGiven,
  ]);

/** What is taken as given here is checked by the plan, the pool or the output. */
const checks = {
  task: check.text,
  models: (value, option) => [value].flat().map((one) => entry(one, option)),
  options: check.orNull(check.record),
  read: check.record,
  output: check.asGiven,
  format: check.text,
  resume: check.flag,
  overwrite: check.flag,
  runner: check.orNull(check.objectWith('a runner', 'run')),
  threads: check.orNull(check.asGiven),
  plugins: pluginsCheck,
  onProgress: check.callback,
  signal: check.signal,
  ...Object.fromEntries(settings),
} satisfies ChecksOf<
  Omit<
    BatchOptions,
    keyof TaskSettings | 'periodsPerYear' | 'tail' | 'known' | 'select' | 'keep' | 'level' | 'diagnostics'
  >
>;

export function readBatchOptions(options: BatchOptions): CheckedOptions {
  return readOptions('runBatch', options === undefined ? {} : options, checks) as CheckedOptions;
}

/** One input stands for a list of one. */
export function readInputs(given: BatchInput | readonly BatchInput[]): BatchInput[] {
  const inputs = [given].flat();
  for (const input of inputs) {
    if (typeof input === 'string') continue;
    const { name, content } = { ...input };
    if (typeof name === 'string' && (typeof content === 'string' || ArrayBuffer.isView(content))) continue;
    throw wrongArgument(
      'runBatch',
      'paths, or { name, content } with the content as text or a Uint8Array',
      input,
    );
  }
  return inputs;
}
