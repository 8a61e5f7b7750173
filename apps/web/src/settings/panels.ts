import type { Message } from '@logvol/core';
import { worded } from '@logvol/core/internal/options';
import type { View } from '@logvol/toolkit';
import { dataFields } from './data-fields';
import { applying, type Context, type Field } from './field';
import { modelField, optionFields } from './model-fields';
import { systemFields, taskFields } from './task-fields';

/** The controls that apply, by the panel that holds them. */
export type Panels = Readonly<Record<'data' | 'task' | 'model', readonly Field[]>>;

export function panelsOf(context: Context): Panels {
  const hasJob = context.tab !== 'Data';
  const task = applying(taskFields(context), context);
  // The long list of candidates would push the data out of sight.
  const candidates = task.filter(({ id }) => id === 'field');
  return {
    data: applying(dataFields, context),
    task: task.filter((field) => !candidates.includes(field)),
    model: hasJob
      ? applying([...candidates, modelField(context), ...systemFields, ...optionFields(context)], context)
      : [],
  };
}

export function fieldFor(name: string | undefined, panels: Panels): Field | undefined {
  return Object.values(panels)
    .flat()
    .findLast(({ id, option = id }) => option === name);
}

/** A control's label, with that of its choice, or with the value to type. */
function controlName({ label, labels, choices = [] }: Field, value: unknown): string {
  if (value === undefined || typeof value === 'object') return `“${label}”`;
  const all = typeof choices === 'function' ? choices({ tab: 'Fit', values: {} }) : choices;
  return `“${label}: ${all?.find(([choice]) => choice === String(value))?.[1] ?? labels?.[String(value)] ?? String(value)}”`;
}

/** A message as the page words it: an option is the control that sets it, and advice that no control can follow is left out.
 * `meant` gives the control of an option that stands for several. */
export function onPage(
  message: Message,
  panels: Panels,
  meant: Readonly<Record<string, Field>> = {},
): string {
  return worded(message, {
    name: 'page',
    option({ option, value }) {
      const field = meant[option] ?? fieldFor(option, panels);
      return field ? controlName(field, value) : null;
    },
  });
}

/** A view with its warnings as the page words them. Without panels, there is no control to name. */
export function viewOnPage(view: View, panels: Panels = { data: [], task: [], model: [] }): View {
  const warnings = view.warnings.map((warning) => ({ code: warning.code, message: onPage(warning, panels) }));
  return { ...view, warnings };
}
