import type { OptionDescriptors } from '@logvol/core';
import { namedNumbers, numbers, type Parser } from '@logvol/core/internal/options';
import { catalogue } from '@logvol/toolkit/internal';
import type { Option } from 'commander';
import { describedFlags, flagsFor, helpOf, typable, under } from './described';

export type TaskName = keyof typeof catalogue.tasks;

/** By name, or as a list in the order of the columns. */
const weights: Parser<unknown> = (text, refuse) =>
  (text.includes('=') ? namedNumbers : numbers)(text, refuse);

/** The options of a task for one series. */
export const taskOptions = (command: TaskName): OptionDescriptors => catalogue.tasks[command].options;

/** Those that it takes only for several. */
export const severalOptions = (command: TaskName): OptionDescriptors =>
  catalogue.tasks[command].several ?? {};

export const taskFlags = (command: TaskName): Option[] => describedFlags(taskOptions(command));

export const severalFlags = (command: TaskName): Option[] =>
  under('Several series', describedFlags(severalOptions(command), { weights }));

export const batchTasks = ['fit', 'forecast', 'backtest'] as const;

/** One flag for each option of the tasks of a batch. The library refuses those that do not fit the task. */
export function batchTaskFlags(): Option[] {
  const all = batchTasks.flatMap((task) =>
    typable(taskOptions(task)).map(([name, own]) => ({ task, name, own })),
  );
  return [...new Map(all.map(({ name, own }) => [name, own]))].flatMap(([name, descriptor]) => {
    const uses = all.filter((use) => use.name === name).map(({ task, own }) => `${task}: ${helpOf(own)}`);
    return under('Tasks', flagsFor(name, descriptor, { help: uses.join('\n') }));
  });
}
