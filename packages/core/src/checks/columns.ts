import type { Model, RowData } from '../contracts';

type Reader = Pick<Model, 'columns'>;

/** The columns of `x` that a model does not read. */
export function unusedColumns({ columns }: Reader, { x }: RowData): string[] {
  return Object.keys(x ?? {}).filter((name) => !columns.includes(name));
}

/** The same data with only the columns that a model reads, for callers that share one `x` among several models. */
export function dataFor<Data extends RowData>({ columns }: Reader, data: Data): Data {
  if (!data.x) return data;
  return {
    ...data,
    x: Object.fromEntries(Object.entries(data.x).filter(([name]) => columns.includes(name))),
  };
}
