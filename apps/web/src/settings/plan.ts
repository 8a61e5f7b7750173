import type { SeriesOptions } from '@logvol/toolkit';
import type { Problem, Request, Source, Task } from '../worker/types';
import { dataFields } from './data-fields';
import { applying, columnsOf, isSet, isMultivariate, valueOf, type Context, type Field } from './field';
import { choosesModel, chosenModel, entryOf, optionFields } from './model-fields';
import { systemFields, taskFields } from './task-fields';

/** What to ask of the worker. If a control's text cannot be parsed, nothing is asked. */
export type Plan = { readonly request: Request } | { readonly problem: Problem };

function optionsOf(fields: readonly Field[], context: Context, problems: Problem[]): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  for (const field of applying(fields, context)) {
    const { id, option = id, label, parse = String } = field;
    const value = valueOf(field, context);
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
  const { filter, where = '' } = context.values;
  const columns = columnsOf(context);
  const impliesLevels =
    choosesModel(context) && chosenModel(context).series === 'levels' && !read.as && !read.returns;
  return {
    ...(columns.length > 0 && { column: columns.length > 1 ? columns : columns[0] }),
    // An empty value is sent too: the reader's refusal lists the values that there are.
    ...(isSet(filter) && { where: { [String(filter)]: String(where) } }),
    ...(impliesLevels && { as: 'levels' }),
    ...read,
  };
}

function jobOf(context: Context, problems: Problem[]): Task {
  const { tab } = context;
  const options = optionsOf(optionFields(context), context, problems);
  const { field, ...task } = optionsOf([...systemFields, ...taskFields(context)], context, problems);
  return {
    command: `${tab.toLowerCase()}${isMultivariate(context) ? '-multivariate' : ''}` as Task['command'],
    ...(choosesModel(context) && { model: chosenModel(context).id }),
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
