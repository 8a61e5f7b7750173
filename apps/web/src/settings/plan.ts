import type { SeriesOptions } from '@logvol/toolkit';
import { againstSpec } from '../hypotheses/fields';
import type { ModelChoice, Problem, Request, Source, Task } from '../worker/types';
import { dataFields } from './data-fields';
import {
  applying,
  columnsOf,
  commandOnSeveral,
  TASK_TABS,
  isSet,
  isMultivariate,
  valueOf,
  type Context,
  type Field,
} from './field';
import { choosesModel, chosenModel, optionFields } from './model-fields';
import { entryOf } from './spec';
import { systemFields, taskFields } from './task-fields';

/** What to ask of the worker. If a control's text cannot be parsed, nothing is asked. */
export type Plan = { readonly request: Request } | { readonly problem: Problem };

export function optionsOf(
  fields: readonly Field[],
  context: Context,
  problems: Problem[],
): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  for (const field of applying(fields, context)) {
    const { id, option = id, label, parse = (text: string): string => text } = field;
    const value = valueOf(field, context);
    if (!isSet(value)) continue;
    try {
      options[option] = typeof value === 'string' ? parse(value.trim(), context) : value;
    } catch (error) {
      problems.push({ code: 'invalid-option', option, message: `“${label}” ${(error as Error).message}` });
    }
  }
  return options;
}

function readOf(context: Context, problems: Problem[]): SeriesOptions {
  const plain = dataFields.filter(
    ({ id }) => !['column', 'others', 'filter', 'where', 'holidays'].includes(id),
  );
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

/** The keys of a job that give its model. A saved one brings its estimates, except to a backtest, which makes its own. */
function modelOf(context: Context, problems: Problem[]): object {
  const { tab, held } = context;
  if (held?.saved && (tab === 'Fit' || tab === 'Forecast')) return {};
  const system = held?.names ? {} : optionsOf(systemFields, context, problems);
  if (held && tab === 'Backtest' && isSet(context.values['Backtest-select'])) {
    // The search starts again from all the terms, so that no later observation has a say.
    const { drop: _drop, ...general } = held.choice.options ?? {};
    if (!isMultivariate(context)) return { ...held.choice, options: general };
  }
  if (held) return { ...held.choice, ...system };
  const options = optionsOf(optionFields(context), context, problems);
  return {
    ...(choosesModel(context) && { model: chosenModel(context).id }),
    ...(Object.keys(options).length > 0 && { options }),
    ...system,
  };
}

function pairsOf(first: string, second: unknown, context: Context): Request['pairs'] {
  const others = columnsOf(context).filter((name) => name !== first);
  return (others.includes(second as string) ? [second as string] : others).map((other) => [first, other]);
}

function workOf(context: Context, problems: Problem[]): Omit<Request, 'source' | 'read'> {
  const { tab, held } = context;
  const { field, against, future, pair, pairWith, ...task } = optionsOf(
    taskFields(context),
    context,
    problems,
  );
  const model = modelOf(context, problems);
  const job = {
    command: (isMultivariate(context) ? commandOnSeveral(tab) : TASK_TABS[tab]) as Task['command'],
    ...model,
    ...(against !== undefined && { against: againstSpec(against as ModelChoice, model as ModelChoice) }),
    ...(Array.isArray(field) && { field: field.map(entryOf) }),
    ...task,
  };
  return {
    job,
    ...(held && { held }),
    ...(typeof future === 'string' && { future }),
    ...(typeof pair === 'string' && { pairs: pairsOf(pair, pairWith, context) }),
  };
}

/** The request that the controls stand for. It follows from their values and the held model, never from a reading. */
export function planOf(source: Source, { tab, values, held }: Context): Plan {
  const problems: Problem[] = [];
  const read = readOf({ tab, values }, problems);
  const holidays = String(values.holidays ?? '').trim();
  const work = tab === 'Data' ? {} : workOf({ tab, values, held }, problems);
  return problems.length > 0
    ? { problem: problems[0] }
    : { request: { source, read, ...(holidays && { holidays }), ...work } };
}
