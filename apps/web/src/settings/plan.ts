import type { FieldEntry, SeriesOptions } from '@logvol/toolkit';
import type { Problem, Request, Source, Task } from '../worker/types';
import { dataFields } from './data-fields';
import { applying, columnsOf, isSet, isMultivariate, type Context, type Field } from './field';
import { choosesModel, optionFields } from './model-fields';
import { systemFields, taskFields } from './task-fields';

/** What to ask of the worker. If a control's text cannot be parsed, nothing is asked. */
export type Plan = { readonly request: Request } | { readonly problem: Problem };

function optionsOf(fields: readonly Field[], context: Context, problems: Problem[]): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  for (const { id, option = id, label, parse = String } of applying(fields, context)) {
    const value = context.values[id];
    if (!isSet(value)) continue;
    try {
      options[option] = typeof value === 'string' ? parse(value.trim()) : value;
    } catch (error) {
      problems.push({ code: 'invalid-option', option, message: `“${label}” ${(error as Error).message}` });
    }
  }
  return options;
}

function readOf(context: Context, problems: Problem[]): SeriesOptions {
  const plain = dataFields.filter(({ id }) => !['column', 'others', 'filter', 'where'].includes(id));
  const read: SeriesOptions = optionsOf(plain, context, problems);
  const { filter, where = '', model } = context.values;
  const columns = columnsOf(context);
  const impliesLevels = choosesModel(context) && model === 'log-acd' && !read.as && !read.returns;
  return {
    ...(columns.length > 0 && { column: columns.length > 1 ? columns : columns[0] }),
    // An empty value is sent too: the reader's refusal lists the values that there are.
    ...(isSet(filter) && { where: { [String(filter)]: String(where) } }),
    ...(impliesLevels && { as: 'levels' }),
    ...read,
  };
}

function entryOf(choice: string): FieldEntry {
  const [model, dist] = choice.split(':');
  return dist ? { model, options: { dist } } : { model };
}

function jobOf(context: Context, problems: Problem[]): Task {
  const { tab, values } = context;
  const options = optionsOf(optionFields, context, problems);
  const { field, ...task } = optionsOf([...systemFields, ...(taskFields[tab] ?? [])], context, problems);
  return {
    command: `${tab.toLowerCase()}${isMultivariate(context) ? '-multivariate' : ''}` as Task['command'],
    ...(choosesModel(context) && { model: String(values.model) }),
    ...(Object.keys(options).length > 0 && { options }),
    ...(Array.isArray(field) && { field: field.map(entryOf) }),
    ...task,
  };
}

/** The request that the controls stand for. It follows from their values alone, never from an earlier answer. */
export function planOf(source: Source, { tab, values }: Context): Plan {
  const problems: Problem[] = [];
  const read = readOf({ tab, values }, problems);
  const job = tab === 'Data' || tab === 'Playground' ? undefined : jobOf({ tab, values }, problems);
  return problems.length > 0 ? { problem: problems[0] } : { request: { source, read, job } };
}
