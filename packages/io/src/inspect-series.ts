import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { checkArguments } from './series/check-options';
import { nothingLeft, resolveSelection } from './series/resolve-selection';
import type { Inspection, Observation, SeriesOptions, Table } from './types';

/** Shows how one column was understood, from its own values: no returns are taken, so any sign will do. */
export function inspectSeries(table: Table, given: SeriesOptions = {}): Inspection {
  const options = checkArguments('inspectSeries', table, given);
  const selection = resolveSelection(table, options);
  if (selection.columns.length > 1) {
    const message = say`One column is inspected at a time. Give ${named('column')} a single name or number.`;
    throw new LogvolError('invalid-option', message, { option: 'column' });
  }
  const { name, values } = selection.columns[0];
  const rows = selection.rows.filter(selection.inRange);
  const present = rows.filter((row) => !Number.isNaN(values[row]));
  if (present.length === 0) throw nothingLeft(selection, 'values', options);
  const observation = (row: number): Observation => ({
    date: selection.dates?.iso(row) ?? null,
    value: values[row],
  });
  return {
    file: table.name,
    column: name,
    kind: selection.kind,
    observations: present.length,
    missing: rows.length - present.length,
    mean: present.reduce((sum, row) => sum + values[row], 0) / present.length,
    first: observation(present[0]),
    last: observation(present[present.length - 1]),
    columns: table.columns,
    choices: selection.choices,
    warnings: [...new Set([...table.warnings, ...selection.warnings])],
  };
}
