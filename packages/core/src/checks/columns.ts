import type { Model, RowData } from '../contracts';
import type { Warning } from '../errors';
import { unusedColumnsWarning } from './wording';

type Reader = Pick<Model, 'columns'>;

/** Warns of the columns of `x` that a model does not read. */
export function unusedColumnsWarnings({ columns }: Reader, { x }: RowData): Warning[] {
  const unused = Object.keys(x ?? {}).filter((name) => !columns.includes(name));
  return unused.length === 0 ? [] : [unusedColumnsWarning(unused)];
}

/** The same data with only the columns that a model reads, for callers that share one `x` among several models. */
export function dataFor<Data extends RowData>({ columns }: Reader, data: Data): Data {
  if (!data.x) return data;
  return {
    ...data,
    x: Object.fromEntries(Object.entries(data.x).filter(([name]) => columns.includes(name))),
  };
}
