import type { Problem } from '../worker/types';
import { dataFields } from './data-fields';
import { applying, type Context, type Field } from './field';
import { modelField, optionFields } from './model-fields';
import { systemFields, taskFields } from './task-fields';

/** The controls that apply, by the panel that holds them. */
export type Panels = Readonly<Record<'data' | 'task' | 'model', readonly Field[]>>;

/** A problem in the page's words, with the id of the control that mends it, if there is one. */
export interface Fault {
  readonly message: string;
  readonly control?: string;
}

export const FILE_CONTROL = 'file';

/** Options that have no control, and the options that do their work here. */
const STAND_INS = new Map([
  ['arch', 'archLags'],
  ['future', 'x'],
  ['model', 'field'],
]);

/** Where to look when an error names no option. */
const BY_CODE = new Map([
  ['bad-value', 'column'],
  ['no-variation', 'column'],
  ['too-short', 'column'],
  ['duplicate-date', 'where'],
]);

export function panelsOf(context: Context): Panels {
  const hasJob = context.tab !== 'Data';
  return {
    data: applying(dataFields, context),
    task: applying(taskFields[context.tab] ?? [], context),
    model: hasJob ? applying([modelField, ...systemFields, ...optionFields], context) : [],
  };
}

function fieldFor(name: string | undefined, panels: Panels): Field | undefined {
  return Object.values(panels)
    .flat()
    .findLast(({ id, option = id }) => option === name);
}

/** A control's label, with that of its choice if `word` is one; else `word` is the next of the sentence. */
function named({ label, choices = [] }: Field, word: string): string {
  const all = typeof choices === 'function' ? choices({ tab: 'Fit', values: {} }) : choices;
  const choice = all.find(([value]) => ` ${value}` === word);
  return choice ? `“${label}: ${choice[1]}”` : `“${label}”${word}`;
}

/** The library's messages name the command's flags. Here they name the controls. */
export function inPageWords(message: string, panels: Panels): string {
  return message
    .replace(/Supply them in x \(--future FILE\), or give/, 'This page takes none, so give')
    .replace(/, as in --(column|where) .*\.$/, '.')
    .replace(/(?<=^|[\s(])--([a-z][a-z-]*)( [a-z][a-z-]*|)/g, (text, flag: string, word: string) => {
      const option = flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
      const field = fieldFor(option, panels);
      return field ? named(field, word) : text;
    });
}

export function faultOf({ message, code = '', option = '' }: Problem, panels: Panels): Fault {
  const field = fieldFor(option, panels) ?? fieldFor(STAND_INS.get(option) ?? BY_CODE.get(code), panels);
  const isOfFile = code === 'unreadable-file' || (code === 'too-large' && option === '');
  return {
    message: inPageWords(message, panels),
    control: field?.id ?? (isOfFile ? FILE_CONTROL : undefined),
  };
}
