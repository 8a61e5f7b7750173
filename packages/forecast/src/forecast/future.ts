import type { Model, RowData, State } from '@logvol/core';
import { areRecords, plainRows } from '@logvol/core/internal/data';
import { check } from '@logvol/core/internal/options';

export const futureCheck = check.rule<readonly object[]>(
  'a list of records, such as [{ date, load }]',
  (rows) => areRecords(rows) || (Array.isArray(rows) && rows.length === 0),
);

/** The options of a forecast with the observations ahead, however they were given, as plain `dates` and `x`. */
export function plainFuture<Options extends { readonly future?: readonly object[] }>(
  options: Options,
  { columns }: Pick<Model, 'columns'>,
  state: State,
): Options & RowData {
  if (options?.future === undefined) return plainRows(options, state);
  const records = futureCheck(options.future, 'future');
  return plainRows({ ...options, future: undefined }, state, areRecords(records) ? records : [], columns);
}
