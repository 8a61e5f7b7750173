import { equationsAtFault } from '../hypotheses/fields';
import type { Problem } from '../worker/types';
import { isSet, valueOf, type Context, type Field } from './field';
import { fieldFor, onPage, type Panels } from './panels';

/** A problem in the page's words, with the id of the control that fixes it, if there is one. */
export interface Fault {
  readonly message: string;
  readonly control?: string;
}

export const FILE_CONTROL = 'file';

/** The options that may be behind an error in another, or in none. The reader knows every regressor as `x`. */
const SUSPECTS: Readonly<Record<string, readonly string[]>> = {
  x: ['x', 'meanX', 'measure'],
  arch: ['arch', 'archLags'],
  model: ['model', 'field'],
  'too-short': ['from', 'to', 'where', 'every', 'skip', 'window'],
  untestable: ['against', 'restrict'],
  misaligned: ['against'],
  'no-variation': ['from', 'to', 'where'],
};

/** Where to look when nothing else points to a control. */
const BY_CODE: Readonly<Record<string, string>> = {
  'bad-value': 'column',
  'no-variation': 'column',
  'too-short': 'column',
  'duplicate-date': 'where',
};

function controlOf(problem: Problem, panels: Panels, context: Context): Field | undefined {
  const { code = '', option = '', message } = problem;
  const controls = (options: readonly string[]): Field[] =>
    options.flatMap((name) => fieldFor(name, panels) ?? []);
  const textOf = (field: Field): string => String(valueOf(field, context) ?? '');
  const isQuoted = (field: Field): boolean =>
    textOf(field)
      .split(',')
      .some((term) => isSet(term) && message.includes(`"${term.trim().replace(/@\d+$/, '')}"`));

  const future = fieldFor('future', panels);
  if (future && JSON.stringify(problem.parts ?? []).includes('"option":"future"')) return future;
  if (option === 'restrict' && context.tab === 'Test')
    return equationsAtFault(message, [...panels.task, ...panels.model], textOf);
  if (option === 'column') {
    const others = controls(['others']).find(isQuoted);
    if (others) return others;
  }
  const suspects = controls(SUSPECTS[option] ?? (option ? [option] : (SUSPECTS[code] ?? [])));
  return (
    suspects.find(isQuoted) ??
    suspects.find((field) => isSet(textOf(field))) ??
    (option ? suspects[0] : undefined) ??
    controls(['x', 'meanX', 'measure']).find(isQuoted) ??
    fieldFor(BY_CODE[code], panels)
  );
}

export function faultOf(problem: Problem, panels: Panels, context: Context): Fault {
  const { code, option } = problem;
  const isOfFile = code === 'unreadable-file' || (code === 'too-large' && option === undefined);
  const field = controlOf(problem, panels, context);
  if (field?.id === 'where' && !isSet(context.values.where) && code !== 'duplicate-date')
    return { message: 'Choose the value whose rows to keep.', control: field.id };
  const meant = (option === 'x' || option === 'restrict') && field ? { [option]: field } : undefined;
  return {
    message: onPage(problem, panels, meant),
    control: field?.id ?? (isOfFile ? FILE_CONTROL : undefined),
  };
}
