import type { FileMetaData } from 'hyparquet';

/** What a data frame's writer noted about a column, beyond Parquet's own types. */
export interface Note {
  readonly isIndex: boolean;
  /** NumPy's name for the type, such as `timedelta64[ns]` or `period[M]`. */
  readonly type: string;
  /** The time zone in which the frame showed its instants. */
  readonly zone: string | undefined;
}

interface Pandas {
  readonly index_columns?: readonly unknown[];
  readonly columns?: readonly {
    readonly name?: unknown;
    readonly field_name?: unknown;
    readonly numpy_type?: unknown;
    readonly metadata?: { readonly timezone?: string } | null;
  }[];
}

/** The one time zone that an Arrow schema names, as that of Polars or R does. Its strings end in a zero. */
function arrowZone(schema: string): string | undefined {
  const areas = 'Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US|Canada';
  const zones = new Set(
    atob(schema).match(new RegExp(`(?<=\0)((${areas})/[\\w/+-]+|[+-]\\d\\d:\\d\\d)(?=\0)`, 'g')),
  );
  return zones.size === 1 ? [...zones][0] : undefined;
}

export function frameNotes({ key_value_metadata: pairs }: FileMetaData): (column: string) => Note {
  const value = (name: string): string | undefined => pairs?.find(({ key }) => key === name)?.value;
  // Python writes NaN into JSON.
  const pandas = JSON.parse(value('pandas')?.replace(/(?<=: )NaN(?=[,}])/g, 'null') ?? '{}') as Pandas;
  const zone = arrowZone(value('ARROW:schema') ?? '');
  const columns = new Map(pandas.columns?.map((column) => [column.field_name ?? column.name, column]));
  return (name) => ({
    isIndex: pandas.index_columns?.includes(name) ?? false,
    type: String(columns.get(name)?.numpy_type),
    zone: columns.get(name)?.metadata?.timezone ?? zone,
  });
}
