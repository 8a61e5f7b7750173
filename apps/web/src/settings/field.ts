import { catalogue, type TaskDescriptor } from '@logvol/toolkit/internal';
import type { FoundModel, Reading } from '../worker/types';

/** The tabs whose controls come from a task's descriptor, each with its command. Data only reads the file. */
export const TASK_TABS = {
  Fit: 'fit',
  Forecast: 'forecast',
  Backtest: 'backtest',
  Compare: 'compare',
  Select: 'select',
  Test: 'test',
  Data: undefined,
} as const satisfies Record<string, keyof typeof catalogue.tasks | undefined>;

export type Tab = keyof typeof TASK_TABS;

export function taskOf(tab: Tab): TaskDescriptor | undefined {
  const command = TASK_TABS[tab];
  return command && catalogue.tasks[command];
}

/** The command of a tab's job on several series, if it has one. */
export function commandOnSeveral(tab: Tab): string | undefined {
  if (tab === 'Backtest' || tab === 'Compare') return `${TASK_TABS[tab]}-portfolio`;
  return taskOf(tab)?.several && `${TASK_TABS[tab]}-multivariate`;
}

export const takesSeveral = (tab: Tab): boolean => tab === 'Data' || commandOnSeveral(tab) !== undefined;

/** What a control holds: text, where '' leaves the option out, or the boxes that are ticked. */
export type Value = string | readonly string[];

export type Values = Readonly<Record<string, Value | undefined>>;

export type Choices = readonly (readonly [value: string, label: string])[];

/** What decides which controls apply. */
export interface Context {
  readonly tab: Tab;
  readonly values: Values;
  readonly reading?: Reading;
  /** The current model, where it is not just that of the controls. */
  readonly held?: FoundModel;
}

/** One control, and the option that it sets. */
export interface Field {
  /** Its key among the values. */
  readonly id: string;
  /** The id by default. Errors that name this option appear beside the control. */
  readonly option?: string;
  readonly label: string;
  /** With choices it is a list to pick from, and without them text. */
  readonly choices?: Choices | ((context: Context) => Choices | undefined);
  /** What each of the option's values is called, the default included. */
  readonly labels?: Readonly<Record<string, string>>;
  /** Any number of the choices may be ticked. */
  readonly many?: boolean;
  /** Its text is a table, typed, pasted or taken from a file. */
  readonly table?: boolean;
  /** From text to the option's value. It throws a reason; whether the value makes sense is for the library to say. */
  readonly parse?: (text: string, context: Context) => unknown;
  readonly placeholder?: string;
  /** What it holds until the user changes it. */
  readonly initial?: string;
  /** Shown below it. */
  readonly hint?: string;
  /** Shown on hover. */
  readonly help?: string;
  /** It shares its line with another. */
  readonly half?: boolean;
  /** It is folded away until it is asked for, set or at fault. */
  readonly more?: boolean;
  /** Its heading among the folded controls. */
  readonly group?: string;
  /** A control that does not apply is hidden and sets nothing, but keeps its value. */
  readonly when?: (context: Context) => boolean;
}

export function applying(fields: readonly Field[], context: Context): Field[] {
  return fields.filter(({ when }) => when?.(context) ?? true);
}

export const valueOf = ({ id, initial }: Field, { values }: Context): Value | undefined =>
  values[id] ?? initial;

export function isSet(value: Value | undefined): value is Value {
  return (typeof value === 'string' ? value.trim() : (value ?? '')).length > 0;
}

/** The columns to read: the chosen one, and on the tabs that take several, those ticked beside it. */
export function columnsOf({ tab, values }: Context): string[] {
  const others = takesSeveral(tab) ? (values.others ?? []) : [];
  return isSet(values.column) ? [...new Set([values.column, others].flat())] : [];
}

export function isMultivariate(context: Context): boolean {
  return columnsOf(context).length > 1;
}
